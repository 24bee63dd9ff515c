//! The assembled sources that the debugger knows.

use serde::{Deserialize, Serialize};

use crate::arch::Address;
use crate::machine::Core;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sources {}

impl Sources {
    /// Where a label, in either case, lies in core now.
    pub(crate) fn address_of(&self, _label: &str, _core: &Core) -> Option<Address> {
        None
    }

    /// The label of each address, for the programs that are in core now.
    pub(crate) fn labeller(&self, _core: &Core) -> impl Fn(Address) -> Option<String> + use<> {
        |_| None
    }
}
