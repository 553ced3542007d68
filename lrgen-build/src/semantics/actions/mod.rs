//! Running the grammar's actions.
//!
//! `plan` decides what is stored and what runs when. The other modules write that as the struct
//! `__Values` and its methods. These stand among the user's names, so they use only names that start
//! with `__`.

mod arm;
mod conversion;
mod derives;
mod external;
mod hooks;
mod inline;
mod locals;
mod needs;
mod observers;
mod operation;
mod plan;
mod recovery;
mod shapes;
mod statements;
mod storage;
mod user_code;
mod values;

pub(crate) use hooks::Hooks;
pub(crate) use plan::Plan;
