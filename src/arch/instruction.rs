//! The fields of an instruction word, and its disassembly.

use super::{Address, Word};

/// The top three bits of an instruction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Opcode {
    And,
    Tad,
    Isz,
    Dca,
    Jms,
    Jmp,
    Iot,
    Opr,
}

impl Opcode {
    pub(crate) const ALL: [Self; 8] =
        [Self::And, Self::Tad, Self::Isz, Self::Dca, Self::Jms, Self::Jmp, Self::Iot, Self::Opr];

    pub(crate) const fn name(self) -> &'static str {
        ["AND", "TAD", "ISZ", "DCA", "JMS", "JMP", "IOT", "OPR"][self as usize]
    }
}

/// An input-output transfer: a device code and up to three pulses.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Iot(pub(crate) Word);

impl Iot {
    /// The six-bit device code.
    #[inline(always)]
    pub(crate) const fn device(self) -> u8 {
        (self.0.bits() >> 3 & 0o77) as u8
    }

    /// The three pulse bits together.
    #[inline(always)]
    pub(crate) const fn pulses(self) -> u8 {
        (self.0.bits() & 7) as u8
    }

    /// Whether pulse 1, 2 or 4 is given. A device acts on them in that order.
    #[inline(always)]
    pub(crate) const fn pulse(self, bit: u8) -> bool {
        self.pulses() & bit != 0
    }
}

/// A word taken as an instruction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Instruction(pub(crate) Word);

/// The IOTs that PAL III knows by name.
#[rustfmt::skip]
const IOT_NAMES: [(u16, &str); 17] = [
    (0o6001, "ION"), (0o6002, "IOF"),
    (0o6011, "RSF"), (0o6012, "RRB"), (0o6014, "RFC"),
    (0o6021, "PSF"), (0o6022, "PCF"), (0o6024, "PPC"), (0o6026, "PLS"),
    (0o6031, "KSF"), (0o6032, "KCC"), (0o6034, "KRS"), (0o6036, "KRB"),
    (0o6041, "TSF"), (0o6042, "TCF"), (0o6044, "TPC"), (0o6046, "TLS"),
];

impl Instruction {
    pub(crate) const fn opcode(self) -> Opcode {
        Opcode::ALL[(self.0.bits() >> 9) as usize]
    }

    pub(crate) const fn refers_to_memory(self) -> bool {
        self.0.bits() < 0o6000
    }

    pub(crate) const fn is_indirect(self) -> bool {
        self.refers_to_memory() && self.0.has(0o400)
    }

    /// The address named by a memory reference instruction that stands at `at`, before any indirection.
    pub(crate) const fn direct_address(self, at: Address) -> Address {
        let page = if self.0.has(0o200) { at.bits() & 0o7600 } else { 0 };
        Address::new(page | self.0.bits() & 0o177)
    }

    /// What a later or larger PDP-8 needs for this instruction, if the 1965 machine lacks it.
    pub(crate) const fn needs(self) -> Option<&'static str> {
        match self.0.bits() {
            0o6000 | 0o6003..=0o6007 | 0o6010 | 0o6020 | 0o6030 | 0o6035 | 0o6040 | 0o6045 => Some("a PDP-8/E"),
            0o6200..=0o6277 => Some("memory fields (8K or more)"),
            bits @ 0o7000..=0o7377 if bits & 0o16 == 0o02 => Some("a PDP-8/E"),
            bits @ 0o7000..=0o7377 if bits & 1 != 0 && bits & 0o14 != 0 => Some("a PDP-8/I or 8/E"),
            bits @ 0o7400.. if bits & 1 != 0 && bits & 0o176 != 0 => Some("an EAE, or the MQ of a PDP-8/E"),
            _ => None,
        }
    }

    /// The instruction in PAL, as it reads at `at`, with octal addresses.
    pub(crate) fn disassemble(self, at: Address) -> String {
        self.disassemble_with(at, |_| None)
    }

    /// The instruction in PAL, with the names that `label` knows in place of addresses.
    pub(crate) fn disassemble_with(self, at: Address, label: impl Fn(Address) -> Option<String>) -> String {
        let bits = self.0.bits();
        match self.opcode() {
            Opcode::Iot => match IOT_NAMES.iter().find(|(code, _)| *code == bits) {
                Some((_, name)) => (*name).to_owned(),
                None => format!("IOT {:03o}", bits & 0o777),
            },
            Opcode::Opr => operate_names(bits).join(" "),
            opcode => {
                let address = self.direct_address(at);
                let operand = label(address).unwrap_or_else(|| address.to_string());
                format!("{}{} {operand}", opcode.name(), if self.is_indirect() { " I" } else { "" })
            }
        }
    }
}

/// The microinstructions of an operate instruction, in the order in which they act.
fn operate_names(bits: u16) -> Vec<&'static str> {
    // Each row is a mask, the value under that mask, and the name.
    #[rustfmt::skip]
    let group: &[(u16, u16, &str)] = match bits {
        ..0o7400 => &[
            (0o200, 0o200, "CLA"), (0o100, 0o100, "CLL"), (0o41, 0o40, "CMA"), (0o20, 0o20, "CML"),
            (0o41, 0o41, "CIA"), (0o41, 0o01, "IAC"), (0o12, 0o10, "RAR"), (0o12, 0o12, "RTR"),
            (0o06, 0o04, "RAL"), (0o06, 0o06, "RTL"), (0o16, 0o02, "BSW"),
        ],
        _ if bits & 1 == 0 => &[
            (0o110, 0o100, "SMA"), (0o50, 0o40, "SZA"), (0o30, 0o20, "SNL"), (0o110, 0o110, "SPA"),
            (0o50, 0o50, "SNA"), (0o30, 0o30, "SZL"), (0o170, 0o10, "SKP"), (0o200, 0o200, "CLA"),
            (0o4, 0o4, "OSR"), (0o2, 0o2, "HLT"),
        ],
        _ => &[
            (0o200, 0o200, "CLA"), (0o100, 0o100, "MQA"), (0o40, 0o40, "SCA"), (0o20, 0o20, "MQL"),
            (0o16, 0o02, "SCL"), (0o16, 0o04, "MUY"), (0o16, 0o06, "DVI"), (0o16, 0o10, "NMI"),
            (0o16, 0o12, "SHL"), (0o16, 0o14, "ASR"), (0o16, 0o16, "LSR"),
        ],
    };
    let names: Vec<_> = group.iter().filter(|(mask, value, _)| bits & mask == *value).map(|row| row.2).collect();
    if names.is_empty() { vec!["NOP"] } else { names }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn instructions_read_as_pal() {
        for (bits, text) in [
            (0o3746, "DCA I 7746"),
            (0o1000, "TAD 0000"),
            (0o7166, "CLL CMA CML RTL"),
            (0o7041, "CIA"),
            (0o7650, "SNA CLA"),
            (0o7410, "SKP"),
            (0o6036, "KRB"),
            (0o6301, "IOT 301"),
            (0o7000, "NOP"),
            (0o7421, "MQL"),
        ] {
            assert_eq!(Instruction(Word::new(bits)).disassemble(Address::new(0o7750)), text);
        }
    }
}
