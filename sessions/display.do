tour "The ND-160 display and its lightpen" "An autonomous display with its own memory: views, layouts, intensity, the pen's two modes, interline and chaining (section 8)."

spectrum @matrix
view top

step display.tube "A computed matrix of 64 by 64 channels, seen from above. The PDP-8 is halted: the unit draws its own 4096 words, 16 times a second."
display assert refresh 16.2 to 16.3
assert halted

step display.view "The view turns smoothly from the top to the side: right-drag the tube to try. A function bit brightens a whole line, here the one through the peaks at Y = 22."
view isometric
display brighten-line 2600

step display.controls "The words can be folded in other layouts too: 16 lines of 256, or as here 32 of 128."
display layout 32x128

step display.controls "The program chooses one of eight grades of intensity. This is the brightest."
display intensity 7

step display.tube "Now a computed gamma spectrum, as one line of 4096. In mark mode a hit of the pen sets the word's pen bit. Stroke the tallest peak, that of caesium-137."
spectrum @gamma
display intensity 5
pen channels 1295-1350
display assert marks 56

step spectrum.regions "The marks are a region here, and a Gaussian on a line is fitted to the full counts. The true energy is 661.657 keV."
regions assert 661.657 within 0.05

step teletype "VIEWER is a PDP-8 program that works the display. Start it, and press S: it reads the marks, and prints the sum between them."
load @viewer start
expect "HELP\r\n"
type "S"
expect " SUM "
expect "\r\n"

step display.tube "P puts the pen in signal mode. A hit now changes no word, but gives the program its address. Click a point."
type "P"
expect " ON\r\n"
pen 1310
expect "PEN AT "
expect "\r\n"
display assert marks 56

step display.tube "The whole memory takes 61 ms, so the real picture flickered. With N for interline the beam draws the even and the odd words by turns: see the rate in the corner."
type "N"
expect " ON\r\n"
display assert refresh 32.5 to 32.6

step display.tube "C builds a chain: the first word of each empty stretch becomes a jump past it. The beam has less to do, and the rate goes up again."
type "C"
expect "SKIPS "
expect "\r\n"
display assert refresh 45 to 55
