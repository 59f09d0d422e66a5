from glasstty.supervise import run

run()
