use hex_literal::hex;

use primefold::curves::{P192, Weierstrass};

use super::{CURVES, check_vectors};

/// With the secret key 1 and the generator as the peer, every answer is the generator.
fn sample() -> String {
    let [x, y] = <P192>::GENERATOR.map(|number| format!("{number:x}"));
    let case =
        format!("QCAVSx = {x}\nQCAVSy = {y}\ndIUT = 01\nQIUTx = {x}\nQIUTy = {y}\nZIUT = {x}");
    format!("# a comment\n[P-192]\n\nCOUNT = 0\n{case}\n[K-163]\nCOUNT = 0\n{case}\n")
}

#[test]
fn line_ends_marks_and_case_make_no_difference() {
    let text = sample();
    let marked = format!("\u{feff}{text}");
    let files = [
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.to_uppercase().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into_bytes(),
    ];
    for file in files {
        let summary = check_vectors(&file).unwrap();
        assert!(
            summary.starts_with("1 cases passed in both forms, 0 failed, 1 binary"),
            "{summary}"
        );
    }
}

#[test]
fn each_fault_is_named_with_its_line() {
    for (from, to, message) in [
        ("dIUT = 01", "dIUT = 02", "line 4: P-192 with Solinas: the public key differs"),
        ("ZIUT = 18", "ZIUT = 19", "line 4: P-192 with Solinas: the shared secret differs"),
        ("QCAVSy = 07", "QCAVSy = 08", "line 4: P-192 with Solinas: the peer's key is not on"),
        ("dIUT = 01", "dIUT = 0g", "line 7: the value is not hex"),
        ("dIUT = 01", "dIUT =", "line 7: the value is not hex"),
        ("dIUT = 01", "dIUT 01", "line 7: expected"),
        ("dIUT = 01", "ZIUT = 01", "line 10: the case already has"),
        ("dIUT = 01", "", "line 4: the case has no dIUT"),
        ("[P-192]", "[P-193]", "line 2: unknown curve"),
        ("[P-192]", "", "line 4: no `[curve]`"),
        ("[P-192]", "[B-163]", "no case ran"),
    ] {
        let error = check_vectors(sample().replacen(from, to, 1).as_bytes()).unwrap_err();
        assert!(error.starts_with(message), "{error}");
    }
}

/// RFC 7748, section 5.2: one iteration from the base point.
#[test]
fn ladders_give_the_rfc_values() {
    let x25519 = hex!("422c8e7a6227d7bca1350b3e2bb7279f7897b87bb6854b783c60e80311ae3079");
    let x448 = hex!(
        "3f482c8a9f19b01e6c46ee9711d9dc14fd4bf67af30765c2ae2b846a"
        "4d23a8cd0db897086239492caf350b51f833868b9bc2b3bca9cf4113"
    );
    for (curve, base, wanted) in [(5, 9, &x25519[..]), (6, 5, &x448[..])] {
        let mut secret = vec![0; wanted.len()];
        secret[0] = base;
        for form in CURVES[curve].1 {
            assert_eq!(form.public_key(&secret).unwrap(), wanted);
        }
    }
}
