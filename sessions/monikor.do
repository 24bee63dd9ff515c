tour "MONIKOR: many jobs in 4K" "The supervisor deals out pages and time, throws out idle jobs, and fetches them again when they are called (sections 3 and 4)."

attach tape0 @system
toggle loader
attach reader @tape-loader

step panel.start "The SHRIMP loader is toggled in and the tape loader is in the reader. Start at 7753: that brings the library loader from magnetic tape."
switches 7753
press load-add
press start
speed 4
expect "*"
speed 1

step monikor "Ask for MONIKOR. With its teletype job, its loaders and the command job COJOB it takes 12 pages, and 20 are free."
type "MONIKOR\r"
expect "MONIKOR READY\r\n"
monikor assert free 20

step monikor.pages "Attach the protocol PRIMES. It calls SIEVE, which the loader finds on tape and relocates page by page, into whichever nine pages are free."
type "PRIMES\r"
expect "172 PRIMES BELOW 1024\r\n"
wait 10ms
monikor assert job sieve scattered
monikor assert job sieve idle

step monikor.pages "POWER and its job DOUBLE need twelve pages more, 22 in all. SIEVE is not busy, so it is thrown out to make room."
type "POWER\r"
expect "2 TO THE 500 HAS 151 DIGITS\r\n"
monikor assert job sieve absent

step monikor.time-line "Set DOUBLE a longer sum, and attach SPIN beside it. The two active jobs share the processor, and hand it over in about ten microseconds."
type "POWER 1750\r"
expect "1750\r\n"
type "SPIN\r"
wait 6s
monikor assert job spin active
monikor assert job double active
monikor assert hand-over 15us

step teletype "COJOB answers all the while. JOBS lists what is in core."
type "JOBS\r"
expect "DOUBLE BUSY"
expect " FREE\r\n"

step monikor.jobs "Call for PRIMES again. There is no room for SIEVE while DOUBLE is busy, so PRIMES waits at a critical point. Then DOUBLE ends, and SIEVE comes back by itself."
type "PRIMES\r"
expect "2 TO THE 1000 HAS 302 DIGITS"
expect "172 PRIMES BELOW 1024\r\n"
monikor assert job double absent

step teletype "SIDE calls ROOT, which is not on the magnetic tape. So MONIKOR asks for its paper tape, and COJOB still answers."
type "SIDE 144\r"
expect "GIVE TAPE ROOT, OR TYPE NO\r\n"
type "EXAM 20\r"
expect "0020 "
expect "\r\n"
monikor assert job side waiting

step paper-tape.reader "Put ROOT in the reader. The loader takes it, and SIDE goes on as if nothing had happened."
attach reader @root
expect "AREA 100, SIDE 10\r\n"
monikor assert buffers 0
