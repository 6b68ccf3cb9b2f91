//! The exports of the scanner's WebAssembly module. They deal in addresses and numbers; ts/wasm drives them.

use crate::boundary::Boundary;
use crate::dialect::Dialect;
use std::cell::RefCell;
use talc::wasm::{WasmDynamicTalc, new_wasm_dynamic_allocator};

#[global_allocator]
static ALLOCATOR: WasmDynamicTalc = new_wasm_dynamic_allocator();

thread_local! {
    static BOUNDARY: RefCell<Boundary> = RefCell::default();
}

#[unsafe(no_mangle)]
extern "C" fn input_bytes(length: usize) -> *mut u8 {
    BOUNDARY.with_borrow_mut(|boundary| boundary.input_bytes(length))
}

#[unsafe(no_mangle)]
extern "C" fn input_units(length: usize) -> *mut u16 {
    BOUNDARY.with_borrow_mut(|boundary| boundary.input_units(length))
}

#[unsafe(no_mangle)]
extern "C" fn input_is_utf8() -> bool {
    BOUNDARY.with_borrow(Boundary::input_is_utf8)
}

#[unsafe(no_mangle)]
extern "C" fn narrow_input() -> i32 {
    BOUNDARY.with_borrow_mut(Boundary::narrow_input)
}

#[unsafe(no_mangle)]
extern "C" fn push_argument(argument: u32) {
    BOUNDARY.with_borrow_mut(|boundary| boundary.push_argument(argument));
}

#[unsafe(no_mangle)]
extern "C" fn run(operation: u32, dialect: u32) -> *const u32 {
    // SAFETY: ts/wasm/transfer.ts runs nothing on input that was not encoded as UTF-8 or found to be so.
    BOUNDARY.with_borrow_mut(|boundary| unsafe { boundary.run(operation, Dialect::from_bits(dialect)) })
}

#[unsafe(no_mangle)]
extern "C" fn widen_text() -> *const u32 {
    BOUNDARY.with_borrow_mut(Boundary::widen_text)
}
