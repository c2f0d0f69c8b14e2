//! Run under valgrind: marks the secret as undefined, so that memcheck reports each branch and each
//! address that depends on it. The argument is the backend that must be in use.

use primefold_harness::{cases, secret};

const COUNT_ERRORS: usize = 0x1201;
const MAKE_UNDEFINED: usize = 0x4d43_0001;

/// Valgrind's client request. Without valgrind it does nothing and returns zero.
fn request(code: usize, address: usize, len: usize) -> usize {
    let (arguments, mut result) = ([code, address, len, 0, 0, 0], 0);
    // SAFETY: the rotations add up to 128 bits and the exchange is of one register, so nothing changes.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") arguments.as_ptr(), inout("rdx") result, options(nostack),
        );
    }
    result
}

fn main() {
    assert_eq!(Some(primefold::backend().to_string()), std::env::args().nth(1));
    let mut passed = 0;
    for (index, (case, run)) in cases().enumerate() {
        for operation in 0.. {
            let mut secret = secret(4).expect("there are five secrets");
            request(MAKE_UNDEFINED, secret.as_mut_ptr().expose_provenance(), secret.len());
            let before = request(COUNT_ERRORS, 0, 0);
            let Some((name, _)) = run(operation, &secret) else { break };
            let leaks = request(COUNT_ERRORS, 0, 0) > before;
            // The first case is the leaky control.
            assert_eq!(leaks, index == 0, "whether this leaks: {case}, {name}");
            passed += 1;
        }
    }
    println!("{passed} passed");
}
