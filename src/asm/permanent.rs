//! The instructions that need no definition.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::symbols::{Name, Role, Symbol};
use super::value::Value;
use crate::arch::Word;

type Table = &'static [(&'static str, u16)];

const MEMORY_REFERENCE: Table =
    &[("AND", 0o0000), ("TAD", 0o1000), ("ISZ", 0o2000), ("DCA", 0o3000), ("JMS", 0o4000), ("JMP", 0o5000)];

/// The processor, the teletype, and the fast reader and punch.
#[rustfmt::skip]
const BASIC: Table = &[
    ("IOT", 0o6000), ("OPR", 0o7000), ("NOP", 0o7000), ("IAC", 0o7001), ("RAL", 0o7004), ("RTL", 0o7006),
    ("RAR", 0o7010), ("RTR", 0o7012), ("CML", 0o7020), ("CMA", 0o7040), ("CIA", 0o7041), ("CLL", 0o7100),
    ("STL", 0o7120), ("CLA", 0o7200), ("GLK", 0o7204), ("STA", 0o7240), ("HLT", 0o7402), ("OSR", 0o7404),
    ("SKP", 0o7410), ("SNL", 0o7420), ("SZL", 0o7430), ("SZA", 0o7440), ("SNA", 0o7450), ("SMA", 0o7500),
    ("SPA", 0o7510), ("LAS", 0o7604), ("ION", 0o6001), ("IOF", 0o6002), ("RSF", 0o6011), ("RRB", 0o6012),
    ("RFC", 0o6014), ("PSF", 0o6021), ("PCF", 0o6022), ("PPC", 0o6024), ("PLS", 0o6026), ("KSF", 0o6031),
    ("KCC", 0o6032), ("KRS", 0o6034), ("KRB", 0o6036), ("TSF", 0o6041), ("TCF", 0o6042), ("TPC", 0o6044),
    ("TLS", 0o6046),
];

/// The commands of DEC's floating-point interpreter that take an address.
const FLOATING: Table =
    &[("FADD", 0o1000), ("FSUB", 0o2000), ("FMPY", 0o3000), ("FDIV", 0o4000), ("FGET", 0o5000), ("FPUT", 0o6000)];

/// What other PDP-8s have. A source may use these names for its own labels.
#[rustfmt::skip]
const OPTIONS: Table = &[
    ("FEXT", 0o0000), ("FNOR", 0o7000),
    // Memory extension and parity
    ("CDF", 0o6201), ("CIF", 0o6202), ("CDI", 0o6203), ("RDF", 0o6214), ("RIF", 0o6224), ("RIB", 0o6234),
    ("RMF", 0o6244), ("SMP", 0o6101), ("SPL", 0o6102), ("CMP", 0o6104),
    // Extended arithmetic
    ("SCL", 0o7403), ("MUY", 0o7405), ("DVI", 0o7407), ("NMI", 0o7411), ("SHL", 0o7413), ("ASR", 0o7415),
    ("LSR", 0o7417), ("MQL", 0o7421), ("SCA", 0o7441), ("MQA", 0o7501), ("CAM", 0o7621),
    // PDP-8/E
    ("BSW", 0o7002), ("SWP", 0o7521), ("ACL", 0o7701), ("SKON", 0o6000), ("SRQ", 0o6003), ("GTF", 0o6004),
    ("RTF", 0o6005), ("SGT", 0o6006), ("CAF", 0o6007), ("RPE", 0o6010), ("RCC", 0o6016), ("PCE", 0o6020),
    ("KCF", 0o6030), ("KIE", 0o6035), ("TFL", 0o6040), ("TSK", 0o6045),
    // DECtape
    ("DTRA", 0o6761), ("DTCA", 0o6762), ("DTXA", 0o6764), ("DTLA", 0o6766), ("DTSF", 0o6771), ("DTRB", 0o6772),
    ("DTLB", 0o6774),
    // DF32 disk
    ("DCMA", 0o6601), ("DMAR", 0o6603), ("DMAW", 0o6605), ("DCEA", 0o6611), ("DSAC", 0o6612), ("DEAL", 0o6615),
    ("DEAC", 0o6616), ("DFSE", 0o6621), ("DFSC", 0o6622), ("DMAC", 0o6626),
];

static SYMBOLS: LazyLock<HashMap<Name, Symbol>> = LazyLock::new(|| {
    let (addressed, plain) = (Role::MemoryReference, Role::Parameter);
    let mut symbols = HashMap::new();
    for (table, role) in [(MEMORY_REFERENCE, addressed), (FLOATING, addressed), (BASIC, plain), (OPTIONS, plain)] {
        for &(name, bits) in table {
            symbols.insert(Name::new(name), Symbol { value: Value::instruction(Word::new(bits)), role, place: None });
        }
    }
    symbols
});

pub(super) fn find(name: Name) -> Option<Symbol> {
    SYMBOLS.get(&name).copied()
}

/// Whether this is an instruction of every PDP-8, which no label may hide.
pub(super) fn is_basic(name: Name) -> bool {
    SYMBOLS.contains_key(&name) && MEMORY_REFERENCE.iter().chain(BASIC).any(|(basic, _)| Name::new(basic) == name)
}
