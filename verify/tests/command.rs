//! The command's lines and exit statuses.

use std::process::Command;

fn verify(arguments: &[&str], flags: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_primefold-verify"));
    let output = command.args(arguments).env("RUSTFLAGS", flags).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
#[cfg(target_arch = "x86_64")]
fn both_sides_of_the_run_time_choice_are_proved() {
    let (status, text) = verify(&["2^255 - 19"], "");
    assert_eq!((status, text.matches(": proved in").count()), (0, 6), "{text}");
    assert!(
        text.contains("PseudoMersenne on 4 limbs") && text.contains("square, without them"),
        "{text}"
    );
}

#[test]
fn the_options_and_the_flags_reach_the_compiler() {
    let (status, text) = verify(
        &["2^127 - 1", "--reduction=montgomery", "--opt-level", "z"],
        "--cfg primefold_word=\"32\"",
    );
    assert_eq!((status, text.matches("its only path: proved").count()), (0, 4), "{text}");
    assert!(
        text.contains(
            "Montgomery on 4 limbs of 32 bits, modulo 0x7fffffffffffffffffffffffffffffff\n"
        ),
        "{text}"
    );
}

#[test]
fn a_time_out_is_no_pass() {
    let (status, text) = verify(&["2^255 - 19", "--timeout", "0"], "");
    assert!(
        status == 1
            && text.contains("NOT PROVED: time ran out at 0x")
            && !text.contains("proved in"),
        "{text}"
    );
}

#[test]
fn a_debug_assertion_is_a_secret_branch() {
    let (status, text) =
        verify(&["2^255 - 19"], "-Cdebug-assertions --cfg primefold_backend=\"portable\"");
    assert!(
        status == 1 && text.contains("NOT PROVED: a branch that depends on an operand at 0x"),
        "{text}"
    );
}

#[test]
fn a_bad_argument_gets_its_cause() {
    for (arguments, cause) in [
        (&[][..], "no field"),
        (&["2^255 - 21"], "not prime"),
        (&["\"); fn"], "unknown character"),
        (&["2^255 - 19", "--reduction", "Solinas"], "cannot take the prime"),
        (&["7", "--reduction", "Quick"], "no reduction `Quick`"),
        (&["7", "--opt-level", "0"], "the opt-level is"),
        (
            &["7", "--target", "riscv32imc-unknown-none-elf"],
            "is not an x86-64, aarch64 or Thumb target",
        ),
        (&["7", "--target"], "--target"),
        (&["7", "--fast"], "--fast is unknown"),
        (&["fields::p255::Scalar"], "p255"),
    ] {
        let (status, text) = verify(arguments, "");
        assert!(status == 2 && text.contains(cause), "{arguments:?}: {text}");
    }
}
