# Made 1-desk.bol8: a tape in mid-reading, and everything that a user can have on the desk.
spectrum @gamma
pen channels 2330-2362
energy 1300-1345 1323.314
energy 2640-2690 2664.984
calibrate
scale log
view angles 20 30
display brighten 100-107
new-source
source-line "*1000"
source-line "MINE, TAD MINE"
source-line "HLT"
assemble
break mine+1 if ac != 0
break write 2000-2177
show-tape @package
maximise spectrum
speed 2
punch on
toggle loader
attach reader @hello
go 7753
wait 6150ms
save 1-desk.bol8
