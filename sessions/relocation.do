tour "Relocation with SHARKY and SHARK" "One tape, loaded at two different pages, and reached through the same keys each time (section 1)."

load @sharky
show-tape @package

step inspector.facts "PACKAGE is a set of printing subroutines, made for page 1000. Its tape lists the relocators, the words that point into it, and five keys on page zero."

step paper-tape.reader "SHARKY is in core at 7600. Put the package's tape in the teletype's reader."
attach reader @package

step panel.start "Start SHARKY. It reads the heading, sees that the tape is relocatable, and halts to ask for a page."
switches 7600
press load-add
press start
speed 4
run
assert ac 0000

step panel.cont "Choose page 2400, and press CONT. At the end SHARKY halts with the tape's sum in AC: 0000 means that it is good."
switches 2400
press cont
run
assert ac 0000
assert 24 2403

step teletype "A caller knows only the keys. These two words at 0200, JMS I 24 and HLT, ask the package where it is."
deposit 200 4424 7402
go 200
expect "PACKAGE AT 2400\r\n"
run

step paper-tape.reader "Now the same tape once more, with the larger loader SHARK at 2000."
load @shark
attach reader @package
go 2000
run

step teletype "This time choose page 5600. SHARK prints the program's name and the regions that it takes, so that the operator can keep track."
switches 5600
press cont
expect "5600"
run
assert ac 0000
assert 24 5603

step teletype "The caller has not changed by one bit, but the keys have followed the package."
speed 1
go 200
expect "PACKAGE AT 5600\r\n"
run
