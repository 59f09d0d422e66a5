__import__("loader").prepare()
__import__("glasstty.supervise").supervise.run()
