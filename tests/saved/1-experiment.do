# Made 1-experiment.bol8: MONIKOR in mid-run, with a gate, a drifting unit and a record under way.
boot experiment
pen stroke 0,38 2,32 5,26 8,22 12,18 18,14 26,11 36,9 48,7 60,6
type "GATE\r"
detector drift 03 5
detector rate 2000
wait 5017ms
tape-fault parity after 100000
type "STOP\r"
save 1-experiment.bol8
