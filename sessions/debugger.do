tour "Debugging backwards" "A program spoils its own text. Go back from the symptom to the instruction that caused it, which no machine of 1968 could do."

step teletype "STRAY prints a line, makes a table of squares, and prints the same line again. Run it, and look at the first letter."
load @stray
go 200
expect "BOL READY\r\nQOL READY\r\n"
run

step core "The text begins at LINE. That word was 0302, a B, and is now 0121. Some instruction has stored into it."
assert line 0121

step trace "Run back to the last write of LINE. The whole workstation goes back: the second line leaves the paper, and the B returns."
run-back write line
assert pc store
assert line 0302
assert ac 0121

step source "The machine stands before the culprit, the DCA at STORE, with the ninth square in AC. The table has room for eight. Step once, and see the damage done."
step-into
assert line 0121

step trace "The count is at fault. Run back to where it was fetched from MCOUNT, with a breakpoint on reading that word."
break read mcount
run-back
unbreak all

step teletype "Mend the count, from -11 to -10 in octal, and go on from here. The future is now a different one."
deposit mcount 7770
expect "BOL READY\r\n"
run
assert line 0302
