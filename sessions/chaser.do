tour "Tracing with DELSI and CHASER" "A program spoils its own text. Catch the guilty instruction as they did in 1968, with a delayed self-interrupt (section 6)."

load @stray
load @chaser

step teletype "STRAY prints a line, makes a table of squares, and prints the line again, but now its first letter is wrong. Run it."
go 200
expect "BOL READY\r\nQOL READY\r\n"
run

step teletype "Load STRAY afresh, and start CHASER at 5400. It is a PDP-8 program too, and prompts with a star."
load @stray
go 5400
expect "*"

step teletype "The text begins at 0262. Ask CHASER to report when the program is about to modify that address."
type "MODIFY 262\r"
expect "*"

step teletype "Let it go. DELSI interrupts after every instruction of STRAY, and CHASER looks at the next one. It stops before the store, with the ninth square, 0121, in AC."
type "GO 200\r"
expect "M PC=0240"
expect "AC=0121"
expect "*"
assert 262 0302

step teletype "Take that one step, and list the word: the B, 0302, is gone. The table has room for only eight squares."
type "STEP\r"
expect "*"
type "TYPE 262\r"
expect "0262 0121"
expect "*"

step teletype "Put the B back, mend the count at 0244, and run without tracing."
type "D 262 302\r"
expect "*"
type "D 244 7770\r"
expect "*"
type "RUN 200\r"
expect "BOL READY\r\nBOL READY\r\n"
run
