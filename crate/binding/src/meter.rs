//! Bounds the work of kdl-rs's parsers, which some texts send into exponential backtracking.
//!
//! They have no hook for this, but they allocate at nearly every step. So the allocator charges each
//! allocation to a budget and traps when that is spent. JavaScript then asks why, and drops the instance.
//! A budget gives the same verdict on every machine, but misses the time spent on spaces and block
//! comments, which allocate nothing. A generous deadline covers those.

use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};
use wasm_bindgen::prelude::wasm_bindgen;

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
/// In milliseconds since 1970.
static DEADLINE: AtomicU64 = AtomicU64::new(u64::MAX);
static STOP: AtomicU32 = AtomicU32::new(Stop::Stack as u32);

/// The clock is read once in this many units.
const CLOCK_INTERVAL: u64 = 1024;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = Date)]
    fn now() -> f64;
}

/// Runs `work`, which may spend `budget`, and last a millisecond for each thousand units of it.
pub fn within<T>(budget: u64, work: impl FnOnce() -> T) -> T {
    std::panic::set_hook(Box::new(|_| stop(Stop::Panic)));
    DEADLINE.store(now() as u64 + budget / 1000, Relaxed);
    REMAINING.store(budget, Relaxed);
    let result = work();
    REMAINING.store(u64::MAX, Relaxed);
    DEADLINE.store(u64::MAX, Relaxed);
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
    if before / CLOCK_INTERVAL != after / CLOCK_INTERVAL {
        check_deadline();
    }
}

#[cold]
#[inline(never)]
fn check_deadline() {
    if now() as u64 > DEADLINE.load(Relaxed) {
        stop(Stop::Budget);
    }
}

/// Notes the reason, and traps.
#[cold]
pub fn stop(reason: Stop) -> ! {
    STOP.store(reason as u32, Relaxed);
    std::process::abort()
}
