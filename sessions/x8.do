tour "Talking to the EL-X8" "Conversations, introductory sentences and data files between two computers (section 7)."

boot
expect "*"
type "MONIKOR\r"
expect "MONIKOR READY\r\n"
detector rate 3000

step flow.conversation "Begin a run. The PDP-8 opens a conversation, says in a sentence of 120 bits what it wants, opens its data file, and sends the events."
type "WATCH\r"
wait 12s
x8 assert turns "PDP-8 opens a conversation" "histogram my file" "PDP-8 opens its file" "PDP-8 sends"

step flow.conversation "Ask for the energy spectrum of ring 1. The X-8 opens a file in the other direction, and the two are interlaced."
type "SHOW 101\r"
wait 10s
x8 assert turns "X-8 opens its file" "X-8 sends" "PDP-8 sends"

step display.tube "That file has gone through WINDOW to the display. The X-8 renews the picture each second from its drum."
wait 2s
type "BANDS\r"
wait 4s

step flow.detector "The X-8 also watches each unit's stability. Let the gain of unit 03 slide by 5 per cent, and it reports that on the teletype."
detector drift 03 5
expect "X-8: UNIT 03 DRIFT"
expect "\r\n"

step flow.conversation "End the run. The X-8 wants to report its total while the PDP-8's conversation is still open, so its own opening queues until that is closed."
type "STOP\r"
expect " EVENTS\r\n"
wait 1s
x8 assert turns "X-8 queues" "PDP-8 closes the conversation" "X-8 opens a" "X-8 closes the"
books assert balanced
