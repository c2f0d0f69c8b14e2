//! The command's lines and exit statuses.

use std::fs;
use std::path::Path;
use std::process::Command;

/// It is stored below the prime, which a debug build asserts.
const P256: &str = "2^256 - 2^224 + 2^192 + 2^96 - 1";

fn verify(arguments: &[&str], flags: &str) -> (i32, String) {
    verify_in(Path::new("."), arguments, flags)
}

fn verify_in(folder: &Path, arguments: &[&str], flags: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_primefold-verify"));
    let output =
        command.current_dir(folder).args(arguments).env("RUSTFLAGS", flags).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
#[cfg(target_arch = "x86_64")]
fn both_sides_of_the_run_time_choice_are_proved() {
    let (status, text) = verify(&["2^255 - 19"], "");
    assert_eq!((status, text.matches(": proved in").count()), (0, 10), "{text}");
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
    assert_eq!((status, text.matches("its only path: proved").count()), (0, 8), "{text}");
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
    let (status, text) = verify(&[P256], "-Cdebug-assertions --cfg primefold_backend=\"portable\"");
    assert!(
        status == 1 && text.contains("NOT PROVED: a branch that depends on an operand at 0x"),
        "{text}"
    );
}

#[test]
fn a_project_is_proved_with_its_own_profile() {
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("project");
    fs::create_dir_all(project.join("src")).unwrap();
    fs::write(project.join("src/lib.rs"), "").unwrap();
    let library = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let package = format!(
        "[workspace]\n[package]\nname = 'user'\nedition = '2024'\n[dependencies]\nprimefold.path = {library:?}\n"
    );
    for (profile, wanted, phrases) in [
        (
            "[profile.release]\nopt-level = 's'\nlto = true",
            0,
            ["with opt-level s, lto = true", "All 8 functions are proved"],
        ),
        (
            "[profile.release]\noverflow-checks = true",
            0,
            ["overflow-checks", "All 8 functions are proved"],
        ),
        (
            "[profile.release]\ndebug-assertions = true",
            1,
            ["debug-assertions", "a branch that depends on an operand"],
        ),
        (
            "[profile.release.package.user]\nopt-level = 'z'",
            0,
            ["with opt-level z", "All 8 functions are proved"],
        ),
    ] {
        fs::write(project.join("Cargo.toml"), package.clone() + profile).unwrap();
        let (status, text) = verify_in(&project, &[P256], "");
        let heading = [
            "project uses it\nCompiler: rustc 1.",
            "\nTarget: ",
            "x is stored as an integer below the prime",
        ];
        assert!(
            status == wanted && phrases.iter().chain(&heading).all(|phrase| text.contains(phrase)),
            "{text}"
        );
    }
}

#[test]
fn the_version_is_the_packages() {
    assert_eq!(
        verify(&["--version"], ""),
        (0, format!("primefold-verify {}\n", env!("CARGO_PKG_VERSION")))
    );
}

#[test]
fn a_bad_argument_gets_its_cause() {
    for (arguments, cause) in [
        (&[][..], "<FIELD>"),
        (&["2^255 - 21"], "not prime"),
        (&["\"); fn"], "unknown character"),
        (&["2^255 - 19", "--reduction", "Solinas"], "cannot take the prime"),
        (&["7", "--reduction", "Quick"], "no reduction `Quick`"),
        (&["7", "--opt-level", "0"], "possible values: 1, 2, 3, s, z"),
        (
            &["7", "--target", "wasm32-unknown-unknown"],
            "is not an x86-64, aarch64, Thumb or RISC-V target",
        ),
        (&["7", "--target"], "--target"),
        (&["7", "--fast"], "unexpected argument '--fast'"),
        (&["fields::p255::Scalar"], "p255::Scalar` names no field: give a prime, or"),
        (
            &["p256"],
            "give fields::p256::FieldElement, fields::p256::MontFieldElement, fields::p256::Scalar",
        ),
        (&["fields::p256"], "fields::p256::MontFieldElement"),
        (&["fields::crandall::p256_189"], "give fields::crandall::p256_189::FieldElement"),
        (&["constant-time", "Cargo.toml"], "<SYMBOL>"),
        (&["constant-time", "Cargo.toml", "f"], "Cargo.toml: the file is not ELF"),
        (&["constant-time", "absent", "f"], "absent: No such file"),
        (&["constant-time", "Cargo.toml", "f", "secret:-1"], "not a whole number"),
        (&["constant-time", "Cargo.toml", "f", "secret:99999999999"], "at most"),
        (&["constant-time", "Cargo.toml", "f", "public:abc"], "two hex digits"),
        (&["constant-time", "Cargo.toml", "f", "32"], "an argument is out:LENGTH"),
        (
            &["formula", env!("CARGO_BIN_EXE_primefold-verify"), "main"],
            "must come from `export_formula!`",
        ),
    ] {
        let (status, text) = verify(arguments, "");
        assert!(status == 2 && text.contains(cause), "{arguments:?}: {text}");
    }
}

/// The example `tower`'s Fp2, as a user copies it.
#[test]
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn a_formula_of_another_crate_is_proved() {
    let project = std::env::temp_dir().join(format!("primefold-formula-{}", std::process::id()));
    let library = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    fs::create_dir_all(project.join("src")).unwrap();
    fs::copy(library.join("examples/tower/fp2.rs"), project.join("src/fp2.rs")).unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[dependencies]\nprimefold.path = {library:?}\n"
    );
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    let source = "
        mod fp2;
        use {fp2::Fp2, primefold::export_formula, primefold::fields::*, primefold::traits::Arithmetic};
        type Fe = bls12_381::FieldElement;
        fn parts<F>(Fp2(a, b): Fp2<F>) -> [F; 2] { [a, b] }
        fn karatsuba<F: Arithmetic>([a, b, c, d]: &[F; 4]) -> [F; 2] {
            let (low, high) = (a * c, b * d);
            [low - high, a.lazy_add(b) * c.lazy_add(d) - low - high]
        }
        export_formula!(fn product(&[Fe; 4]) -> [Fe; 2] = |&[a, b, c, d]| parts(Fp2(a, b) * Fp2(c, d)));
        export_formula!(fn square(&[Fe; 2]) -> [Fe; 2] = |&[a, b]| parts(Fp2(a, b).square()));
        export_formula!(fn unreduced(&[Fe; 4]) -> [Fe; 2] = karatsuba);
        export_formula!(fn on_bn254(&[bn254::FieldElement; 4]) -> [bn254::FieldElement; 2] = karatsuba);
        export_formula!(fn odd(&[Fe; 2]) -> [Fe; 5] = |&[a, b]| [b, -a, a.lazy_sub(&b).reduce(), Default::default(), (a + b).half()]);
        fn main() {}";
    fs::write(project.join("src/main.rs"), source).unwrap();
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("formula");
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(&project)
        .args(["build", "--quiet", "--release", "--target-dir"])
        .arg(&target);
    assert!(cargo.status().unwrap().success());
    fs::remove_dir_all(project).unwrap();
    for name in ["product", "square", "unreduced", "on_bn254", "odd"] {
        let (status, text) =
            verify_in(&target, &["formula", "release/user", name, "--timeout=30"], "");
        // With no product, the code is the same on each CPU.
        let path = if name == "odd" { "its only path" } else { "without them" };
        assert!(status == 0 && text.contains(&format!("{path}: proved")), "{text}");
    }
}

#[test]
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn no_proof_rests_on_a_panic_a_name_or_an_address() {
    let (tool, project) = (
        Path::new(env!("CARGO_MANIFEST_DIR")),
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("wallet"),
    );
    let (sources, library) = (tool.join("tests/wallet"), tool.parent().unwrap());
    let (main, core) = (sources.join("src/main.rs"), sources.join("core/src/lib.rs"));
    fs::create_dir_all(project.join("core")).unwrap();
    let package = |name: &str| format!("[package]\nname = '{name}'\nedition = '2024'\n");
    fs::write(
        project.join("core/Cargo.toml"),
        package("wallet-core") + &format!("[lib]\npath = {core:?}"),
    )
    .unwrap();
    let rest = format!(
        "[[bin]]\nname = 'app'\npath = {main:?}\n[workspace]\n[profile.release]\ndebug = 'limited'\n\
         [dependencies]\nwallet-core.path = 'core'\nprimefold.path = {library:?}"
    );
    fs::write(project.join("Cargo.toml"), package("app") + &rest).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(&project).args(["build", "--quiet", "--release", "--target-dir=target"]);
    assert!(cargo.status().unwrap().success());

    let in_range = "--allow-branch=app::in_range";
    for (wanted, phrase, proof, arguments) in [
        (
            1,
            "which public values alone decide",
            "constant-time",
            format!("vacuous out:1 secret:32 value:32 {in_range}"),
        ),
        (
            1,
            "an address or a count",
            "constant-time",
            format!("vacuous out:1 secret:32 value:64 {in_range}"),
        ),
        (
            0,
            "does not return, but panics",
            "constant-time",
            format!("insists secret:32 {in_range}"),
        ),
        (
            1,
            "--allow-branch 'app::other::in_range'",
            "constant-time",
            format!("two_names secret:32 {in_range}"),
        ),
        (
            1,
            "--allow-branch 'app::in_range'",
            "constant-time",
            "two_names secret:32 --allow-branch=in_range".into(),
        ),
        (
            1,
            "'wallet_core::leaky'",
            "constant-time",
            "two_crates out:1 secret:32 --allow-branch=two_crates".into(),
        ),
        (1, "is WRONG", "formula", "moved".into()),
        (0, "Proved", "formula", "on_bn254".into()),
        (0, "Proved", "formula", "on_bls".into()),
        (0, "Proved", "formula", "on_pallas".into()),
    ] {
        let arguments =
            Vec::from_iter([proof, "target/release/app"].into_iter().chain(arguments.split(' ')));
        let (status, text) = verify_in(&project, &arguments, "");
        assert!(status == wanted && text.contains(phrase), "{arguments:?}: {text}");
    }
}
