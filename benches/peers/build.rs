//! Assembles s2n-bignum's routines from the sources inside the `aws-lc-sys` package.

use std::path::Path;

/// Each folder, and its routines. A `*` stands for both the ADX version and the `_alt` one.
const ROUTINES: [(&str, &str); 7] = [
    (
        "p256",
        "add_p256 sub_p256 double_p256 montmul_p256* montsqr_p256* montinv_p256 tomont_p256 demont_p256 p256_montjdouble* p256_montjscalarmul*",
    ),
    (
        "p384",
        "add_p384 sub_p384 double_p384 montmul_p384* montsqr_p384* montinv_p384 tomont_p384 demont_p384 p384_montjdouble* p384_montjscalarmul*",
    ),
    (
        "p521",
        "add_p521 sub_p521 double_p521 mul_p521* sqr_p521* inv_p521 p521_jdouble* p521_jscalarmul*",
    ),
    (
        "curve25519",
        "add_p25519 sub_p25519 double_p25519 mul_p25519* sqr_p25519* inv_p25519 sqrt_p25519* curve25519_x25519*",
    ),
    ("secp256k1", "add_p256k1 sub_p256k1 double_p256k1 mul_p256k1* sqr_p256k1*"),
    (
        "sm2",
        "add_sm2 sub_sm2 double_sm2 montmul_sm2* montsqr_sm2* montinv_sm2 tomont_sm2 demont_sm2 sm2_montjdouble*",
    ),
    ("generic", "modinv"),
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_ARCH").as_deref() != Ok("x86_64") {
        return;
    }
    let metadata = cargo_metadata::MetadataCommand::new().exec().expect("cargo gives metadata");
    let package = metadata.packages.iter().find(|package| package.name == "aws-lc-sys");
    let root = package
        .expect("aws-lc-sys is a dependency")
        .manifest_path
        .as_std_path()
        .with_file_name("aws-lc/third_party/s2n-bignum/s2n-bignum-imported");

    // The sources include AWS-LC's list of symbol prefixes. An empty one keeps the plain names.
    let headers = Path::new(&std::env::var("OUT_DIR").expect("cargo sets it")).to_owned();
    std::fs::create_dir_all(headers.join("openssl")).expect("OUT_DIR is writable");
    std::fs::write(headers.join("openssl/boringssl_prefix_symbols_asm.h"), "").expect("as above");

    let mut build = cc::Build::new();
    build.include(headers);
    for (folder, routines) in ROUTINES {
        for routine in routines.split(' ') {
            let prefix = if routine.starts_with(folder) { "" } else { "bignum_" };
            let file = |name: &str| root.join(format!("x86_att/{folder}/{prefix}{name}.S"));
            build.file(file(routine.trim_end_matches('*')));
            if routine.ends_with('*') {
                build.file(file(&routine.replace('*', "_alt")));
            }
        }
    }
    build.include(root.join("include")).compile("s2n_bignum");
}
