//! Computes one P-256 shared secret from reset, with no heap, no `std` and no runtime.
//!
//! The keys and the answer pass through a mailbox at the start of RAM, where a real device would
//! have a key store and a radio.

#![no_std]
#![no_main]

use primefold::curves::{P256, Point};
use primefold::fields::p256::{MontFieldElement as Fe, Scalar};

#[repr(C)]
struct Answer {
    shared: [u8; 32],
    /// 1 if `shared` is ready, and 0 if a key was refused.
    accepted: u8,
}

#[repr(C)]
struct Mailbox {
    secret: [u8; 32],
    peer: [[u8; 32]; 2],
    answer: Answer,
}

unsafe extern "C" {
    static mut mailbox: Mailbox;
}

#[unsafe(link_section = ".reset_vector")]
#[used]
static RESET_VECTOR: extern "C" fn() -> ! = reset;

/// It has a C signature and a name, so that `primefold-verify constant-time` can prove it in the linked firmware.
#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn agree(answer: &mut Answer, secret: &[u8; 32], peer: &[[u8; 32]; 2]) {
    let mut point = Point::INFINITY;
    decode(&mut point, peer);
    point *= Scalar::reduce_be_bytes(secret);
    encode(answer, &point);
}

/// Sets `point` to the peer's key, if that is on the curve. The key is public, so this may branch on it.
#[inline(never)]
fn decode(point: &mut Point<P256>, [x, y]: &[[u8; 32]; 2]) {
    let Some(x) = Fe::from_be_bytes(x).into_option() else { return };
    let Some(y) = Fe::from_be_bytes(y).into_option() else { return };
    if let Some(key) = Point::new(x, y).into_option() {
        *point = key;
    }
}

/// This and `decode` are calls, so that their frames are gone while the product runs.
#[inline(never)]
fn encode(answer: &mut Answer, point: &Point<P256>) {
    let shared = point.coordinates();
    answer.accepted = shared.is_some().unwrap_u8();
    answer.shared = shared.unwrap_or(const { [Fe::ZERO; 2] })[0].to_be_bytes();
}

#[unsafe(no_mangle)]
extern "C" fn reset() -> ! {
    // SAFETY: the linker script reserves the mailbox, any bytes are valid, and nothing else runs.
    let mut letter = unsafe { (&raw const mailbox).read_volatile() };
    agree(&mut letter.answer, &letter.secret, &letter.peer);
    // SAFETY: as above.
    unsafe { (&raw mut mailbox).write_volatile(letter) };
    halt()
}

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn halt() -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    halt()
}
