"""What the tests share: runners, fakes and samples."""
