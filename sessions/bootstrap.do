tour "The bootstrap from magnetic tape" "From an empty core to a running library program: the switches, a short paper tape, and then magnetic tape (section 2)."

step magtape.tape0 "Mount the system tape on unit 0. It holds one program in each record and has no directory. Its first record is the library loader."
attach tape0 @system

step panel.loader "Core is empty, so the 24 words of the SHRIMP loader go in on the switches."
toggle loader

step paper-tape.reader "Put the tape loader in the teletype's reader. It is the only paper tape that is needed."
attach reader @tape-loader

step panel.start "Start the SHRIMP loader at 7753."
switches 7753
press load-add
press start

step magtape.tape0 "The tape loader goes in at ten frames a second and starts by itself. It reads the library loader from magnetic tape and starts that, which prints a star."
speed 3
expect "*"
speed 1
tape0 assert reads 1

step teletype "Ask for HELLO at 3000, not at its nominal 0200. The loader reads each record's name word by word, lets the others pass, and loads and relocates this one in the same pass."
type "HELLO 3000\r"
expect "LOADED"

step teletype "The record's terminal instruction jumps through the key at 0020, which now points to 3000. The tape never had to back up."
expect "HELLO FROM BOL, AMSTERDAM"
run
assert 20 3000
tape0 assert backspaces 0

step magtape.fault "Now put a speck of dust on the tape: the next reading will meet a parity error."
tape-fault parity after 5

step magtape.tape0 "Start the library loader again at 6600, and load SHARKY without starting it. The error makes the loader space back once and read again."
go 6600
expect "*"
type "SHARKY 4000,"
expect "LOADED"
tape0 assert parity-errors 1
tape0 assert backspaces 1
