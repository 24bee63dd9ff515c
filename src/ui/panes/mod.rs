mod id;
pub(crate) use id::PaneId;
