//! Bounds the work of kdl-rs's parsers, which some texts send into exponential backtracking.
//!
//! They have no hook for this, but they allocate at nearly every step. So the allocator charges each
//! allocation to a budget and traps when that is spent. JavaScript then asks why, and drops the instance.
//! No clock is read, so a text gets the same verdict on every machine. Spaces and block comments allocate
//! almost nothing; ts/text/kdl-rs/cost.ts allows for them when it sets the budget.

use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

/// Why a parse ended in a trap. ts/wasm/binding.ts names these in the same order.
#[derive(Clone, Copy)]
pub enum Stop {
    /// An overflow of the stack runs no code of ours, so it is what remains when nothing else was noted.
    Stack,
    Panic,
    Memory,
    Budget,
}

static REMAINING: AtomicU64 = AtomicU64::new(u64::MAX);
static STOP: AtomicU32 = AtomicU32::new(Stop::Stack as u32);

/// Runs `work`, which may spend `budget`.
pub fn within<T>(budget: u64, work: impl FnOnce() -> T) -> T {
    std::panic::set_hook(Box::new(|_| stop(Stop::Panic)));
    REMAINING.store(budget, Relaxed);
    let result = work();
    REMAINING.store(u64::MAX, Relaxed);
    result
}

/// The `Stop` of the last trap.
pub fn stop_reason() -> u32 {
    STOP.load(Relaxed)
}

/// Spends one unit for an allocation, and one for each 64 bytes of it.
#[inline(always)]
pub fn charge(bytes: usize) {
    let before = REMAINING.load(Relaxed);
    let Some(after) = before.checked_sub(1 + bytes as u64 / 64) else { stop(Stop::Budget) };
    REMAINING.store(after, Relaxed);
}

/// Notes the reason, and traps.
#[cold]
pub fn stop(reason: Stop) -> ! {
    STOP.store(reason as u32, Relaxed);
    std::process::abort()
}
