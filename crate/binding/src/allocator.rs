//! The allocator: talc, behind the meter and a free list for each small size.
//!
//! kdl-rs makes and drops a small error value for nearly every alternative that it tries.

use crate::meter::{self, Stop};
use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr::null_mut;
use talc::wasm::{WasmDynamicTalc, new_wasm_dynamic_allocator};

const STEP: usize = 16;
const CLASSES: usize = 8;

struct Allocator {
    talc: WasmDynamicTalc,
    /// Each free block starts with the address of the next.
    free: [Cell<*mut u8>; CLASSES],
}

#[global_allocator]
static ALLOCATOR: Allocator =
    Allocator { talc: new_wasm_dynamic_allocator(), free: [const { Cell::new(null_mut()) }; CLASSES] };

// SAFETY: the module is built without threads.
unsafe impl Sync for Allocator {}

impl Allocator {
    #[inline(always)]
    fn list(&self, layout: Layout) -> Option<&Cell<*mut u8>> {
        self.free.get(layout.size().wrapping_sub(1) / STEP).filter(|_| layout.align() <= STEP)
    }
}

// SAFETY: a small block is taken from talc with the largest size and alignment of its class, and is
// never given back, so it fits every layout of that class. Other blocks are talc's alone.
unsafe impl GlobalAlloc for Allocator {
    // Copies of this at each call would add a tenth to the module.
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        meter::charge(layout.size());
        let Some(list) = self.list(layout) else { return granted(unsafe { self.talc.alloc(layout) }) };
        let block = list.get();
        if block.is_null() {
            return granted(unsafe {
                self.talc.alloc(Layout::from_size_align_unchecked(layout.size().next_multiple_of(STEP), STEP))
            });
        }
        list.set(unsafe { block.cast::<*mut u8>().read() });
        block
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match self.list(layout) {
            Some(list) => unsafe { block.cast::<*mut u8>().write(list.replace(block)) },
            None => unsafe { self.talc.dealloc(block, layout) },
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe {
            let resized = Layout::from_size_align_unchecked(size, layout.align());
            if self.list(layout).is_none() && self.list(resized).is_none() {
                meter::charge(size);
                return granted(self.talc.realloc(block, layout, size));
            }
            let moved = self.alloc(resized);
            moved.copy_from_nonoverlapping(block, size.min(layout.size()));
            self.dealloc(block, layout);
            moved
        }
    }
}

#[inline(always)]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { meter::stop(Stop::Memory) } else { block }
}
