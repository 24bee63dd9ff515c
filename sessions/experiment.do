tour "Picking out a particle" "The whole installation at work: identify protons with the lightpen, and see the levels of the nucleus that they leave behind."

boot experiment

step display.tube "Deuterons of 26 MeV hit carbon. Each particle that comes out loses some energy in a thin detector (upwards) and the rest in a thick one (to the right). Protons, deuterons and tritons form three bands."
wait 3s
flow assert LIVE

step display.tube "Stroke the pen along the lowest band, the protons, from one end to the other."
pen stroke 0,38 2,32 5,26 8,22 12,18 18,14 26,11 36,9 48,7 60,6

step display.next "Type GATE, or click Gate on the marks. A window routine on the PDP-8 now labels every event as inside or outside, and the X-8 sends the energy spectrum of those inside."
type "GATE\r"
speed 5
wait 40s
speed 1

step spectrum.plot "Each peak is a level of carbon-13. Drag across the one at the far right, the ground state, and across the one at 24.9 MeV: they lie 3.1 MeV apart."
region 925-947
region 822-840
regions assert 24920 28080 within 30

step flow.books "All the while, every event has gone to tape. End the run: what the detector accepted is on the tape and on the X-8's drum, to the last event."
type "STOP\r"
expect " EVENTS\r\n"
wait 1s
books assert balanced
x8 assert tape

step display.tube "Set it going again, and try another band."
type "BANDS\r"
wait 5s
type "LIVE\r"
wait 10s
flow assert LIVE
