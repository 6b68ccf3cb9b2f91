//! The WebAssembly core of kdl-wasm. These exports deal in addresses and numbers; ts/wasm drives them.

#[cfg(target_arch = "wasm32")]
mod allocator;
mod boundary;
pub mod kdl_rs;
mod report;

use boundary::Boundary;
use std::cell::RefCell;
use wasm_bindgen::prelude::wasm_bindgen;

thread_local! {
    static BOUNDARY: RefCell<Boundary> = RefCell::default();
}

#[wasm_bindgen]
pub fn input_bytes(length: usize) -> *mut u8 {
    BOUNDARY.with_borrow_mut(|boundary| boundary.input_bytes(length))
}

#[wasm_bindgen]
pub fn input_units(length: usize) -> *mut u16 {
    BOUNDARY.with_borrow_mut(|boundary| boundary.input_units(length))
}

#[wasm_bindgen]
pub fn input_words(length: usize) -> *mut u32 {
    BOUNDARY.with_borrow_mut(|boundary| boundary.input_words(length))
}

#[wasm_bindgen]
pub fn narrow_input() -> i32 {
    BOUNDARY.with_borrow_mut(Boundary::narrow_input)
}

#[wasm_bindgen]
pub fn widen_text() -> *const u32 {
    BOUNDARY.with_borrow_mut(Boundary::widen_text)
}

#[wasm_bindgen]
pub fn run(operation: u32, dialect: u32, first: u32, second: u32) -> *const u32 {
    BOUNDARY.with_borrow_mut(|boundary| {
        boundary.run(operation, kdl_scanner::dialect::Dialect::from_bits(dialect), first, second)
    })
}

#[wasm_bindgen]
pub fn draw() -> *const u32 {
    BOUNDARY.with_borrow_mut(Boundary::draw)
}
