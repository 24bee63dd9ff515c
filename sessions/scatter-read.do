tour "Scatter-read" "One tape record lands in three separate regions of core, and a program that is too slow gets the timing error (section 2, appendix III)."

step magtape.tape1 "Mount a new tape on unit 1. Its ring is in, so it can be written."
tape1 new

step magtape.tape1 "The demonstration writes the numbers 1 to 600 as one record."
load @scatter-read start
expect "RECORD WRITTEN"
tape1 assert records 1

step magtape.landings "It reads the record back in scatter mode. Each time the word count runs out, an interrupt routine names the next region before the next word arrives."
expect "READ INTO 2000 4000 6000"
run
tape1 assert reads 1

step core "One reading has filled three pages that lie far apart: 1 to 200 at 2000, 201 to 400 at 4000, and 401 to 600 at 6000."
assert 2000 1
assert 2177-2200 200 0
assert 4000 201
assert 4177-4200 400 0
assert 6000 401
assert 6177-6200 600 0

step panel.switches "The switches make the routine dawdle, 4.5 microseconds for each count. With 21 it only just answers within the 120 microseconds of one word."
switches 21
press cont
expect "READ INTO 2000 4000 6000"
run
tape1 assert timing-errors 0

step magtape.status "With 22 it is too late. The control raises the timing error and stops the transfer, so only the first region is filled."
switches 22
press cont
expect "TIMING"
tape1 assert timing-errors 1
assert 2177 200
assert 4000 0

step magtape.landings "The program spaces back and reads the record again without dawdling. This time all three regions arrive."
expect "READ INTO 2000 4000 6000"
run
assert 4000 201
assert 6177 600
tape1 assert reads 4
tape1 assert timing-errors 1
