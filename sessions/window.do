tour "WINDOW: files in flight" "Records flow from one input to several outputs through a few borrowed pages, and a window routine may skip them (section 5)."

boot
tape1 new
expect "*"
type "MONIKOR\r"
expect "MONIKOR READY\r\n"

step flow.processes "RECORD is a protocol of a few words: from the detector to tape 1, the X-8 and the display. Each channel is a job, and comes from tape when it is first named."
type "RECORD\r"
wait 14s
flow assert RECORD

step flow.detector "Turn the beam up to 5000 events a second. The tape cannot keep up, the three buffers fill, and the input has to wait: the rest is lost in dead time, and counted."
detector rate 5000
wait 4s
books assert lost 10000 to 20000

step flow.books "End the run. The records under way still reach every output, and the books balance to the last event."
type "STOP\r"
expect " EVENTS\r\n"
wait 1s
books assert balanced
x8 assert tape
flow assert none

step flow.processes "SAMPLE 4 is the same process with a window routine, which lets one record in four pass."
detector rate 2000
type "SAMPLE 4\r"
wait 8s
flow assert SAMPLE

step flow.books "What the window skipped is in the books too."
type "STOP\r"
expect " EVENTS\r\n"
wait 1s
books assert balanced
books assert skipped 3000 to 15000

step flow.processes "Any channel can be the input. REPLAY reads the tape back to the X-8 and the display, and they end with the same histogram as they had live."
type "REPLAY\r"
speed 3
expect " EVENTS\r\n"
speed 1
wait 1s
x8 assert tape
x8 assert display
