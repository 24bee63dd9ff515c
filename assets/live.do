# Boots a cold machine into the running experiment, as the operators did.
attach tape0 @system
tape1 new

# The SHRIMP loader goes in by the switches, and reads the tape loader from paper.
toggle loader
attach reader @tape-loader
switches 7753
press load-add
press start

# The tape loader reads the library loader, and that reads MONIKOR.
expect "*"
type "MONIKOR\r"
expect "READY"
type "LIVE\r"
wait 12s

# Going through the physicist's commands once brings their jobs into core, where they stay while there is room.
type "SHOW\r"
wait 16s
type "BANDS\r"
wait 8s
type "GATE\r"
expect "FIRST STROKE A BAND\r\n"
view top
