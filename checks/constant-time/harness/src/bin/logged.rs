//! The harness for qemu, whose log names each function that runs. That is its only output, so it needs no system call
//! and no C library, and is the same for every CPU. `ANSWERS` names a file of the host's digests, in order.

#![no_std]
#![no_main]

use core::hint::black_box;

use primefold_harness::{Outcome, Run, Secret, cases, secret};

/// Functions that are there to be seen in the log. Each has a body of its own, so that none are merged.
macro_rules! marks {
    ($($name:ident $number:literal)*) => {$(
        #[unsafe(no_mangle)]
        #[inline(never)]
        extern "C" fn $name() {
            black_box($number);
        }
    )*};
}
marks!(mark_start 1 mark_stop 2 mark_right 3 mark_end 4);

#[inline(never)]
fn bracket(run: Run, operation: usize, secret: &Secret) -> Option<Outcome> {
    mark_start();
    let outcome = run(operation, secret);
    mark_stop();
    black_box(outcome)
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut answers = include_bytes!(env!("ANSWERS")).chunks(4);
    for (_, run) in cases() {
        'operations: for operation in 0.. {
            for secret in (0..).map_while(secret) {
                let Some((_, digest)) = bracket(*run, operation, &secret) else {
                    break 'operations;
                };
                if answers.next() == Some(&digest.to_le_bytes()) {
                    mark_right();
                }
            }
        }
    }
    end()
}

// On x86 a function expects a return address on an aligned stack.
#[cfg(target_arch = "x86")]
core::arch::global_asm!(".globl _start", "_start: call main");
#[cfg(not(target_arch = "x86"))]
#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    main()
}

fn end() -> ! {
    loop {
        mark_end();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    end()
}

/// On Linux `core` names this in its tables for unwinding, which nothing here reads.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
