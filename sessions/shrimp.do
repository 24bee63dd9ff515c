tour "Toggling in the SHRIMP loader" "Start from an empty core, as the operators did: 24 words on the switches, then a paper tape that loads and starts itself."

step panel "Core is empty, so the machine cannot even read a tape. Set the switches to 7747, where the loader begins, and press LOAD ADD."
switches 7747
press load-add

step panel "Each word goes in with the switches and DEP, which also moves on to the next address. The first word is 3346."
switches 3346
press dep

step panel "The other 23 words follow in the same way. The list beside the panel marks the next one."
toggle 7750 7004 1377 1000 3000 6032 5360 6036 7166 7146 6031 5361 7510 5356 7006 6034 3377 1377 7430 5347 3746 2346 5350 1000
assert 7776 1000

step paper-tape "Put the tape HELLO in the teletype's reader. It is set on its leader, because the loader would take blank tape for data."
attach reader @hello

step panel "Start at 7753: set the switches, press LOAD ADD, then START."
switches 7753
press load-add
press start

step teletype "The tape goes in at ten frames a second, two frames to a word. Its last word is a jump, so the program starts by itself if the sum of the tape is zero."
expect "HELLO FROM BOL, AMSTERDAM"
run
assert ac 0
