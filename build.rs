//! Turns the compiler's version, and the target and its flags, into cfgs. Stable Rust shows the multiplier of a 32-bit ARM
//! target only in its name and flags. A target that is not listed, like a build without this script, takes the path that
//! is safe on all.

/// The first prefix that matches decides. `src/arch/arm/cores.rs` says what each multiplier means.
const MULTIPLIERS: &[(&str, &str)] = &[
    ("thumbv7em-", "dsp"),
    // The DSP extension is optional on Cortex-M33.
    ("thumbv8m.main-", "long"),
    ("armv7-", "dsp"),
    ("armv7a-", "dsp"),
    ("armv7r-", "dsp"),
    ("armv8r-", "dsp"),
    ("thumbv7a-", "dsp"),
    ("thumbv7neon-", "dsp"),
    ("thumbv7r-", "dsp"),
    ("thumbv8r-", "dsp"),
    // From ARMv6 on, the low word of a product takes constant time. ARM7 and ARM9 end even that early.
    ("thumbv6", "narrow"),
    ("thumbv7", "narrow"),
    ("thumbv8", "narrow"),
    ("arm-", "narrow"),
    ("armv6", "narrow"),
    ("armv7", "narrow"),
    ("armebv7", "narrow"),
];

/// The Cortex-M families, which have no ARM mode, and whether each has Thumb-2.
const CORTEX_M: &[(&str, bool)] = &[
    ("thumbv6m-", false),
    ("thumbv8m.base-", false),
    ("thumbv7m-", true),
    ("thumbv7em-", true),
    ("thumbv8m.main-", true),
];

/// The CPUs of ARMv8-M for which LLVM turns the DSP extension on.
const CPUS_WITH_DSP: &[&str] =
    &["cortex-m33", "cortex-m35p", "cortex-m52", "cortex-m55", "cortex-m85", "star-mc1"];

/// Whether the flags turn the DSP extension on or off, if they do either. A named feature overrules the CPU, and the last of each wins.
/// Stable Rust leaves this feature out of `target_feature`.
fn dsp_in_flags(flags: &str) -> Option<bool> {
    let (mut by_cpu, mut by_feature) = (false, None);
    for flag in flags.split('\x1f') {
        let option =
            flag.trim_start_matches("-C").trim_start_matches("--codegen=").replace('_', "-");
        if let Some(cpu) = option.strip_prefix("target-cpu=") {
            by_cpu = CPUS_WITH_DSP.contains(&cpu);
        }
        for feature in option.strip_prefix("target-feature=").unwrap_or("").split(',') {
            if matches!(feature, "+dsp" | "-dsp") {
                by_feature = Some(feature == "+dsp");
            }
        }
    }
    by_feature.or(by_cpu.then_some(true))
}

/// The x in the compiler's version 1.x. A nightly may be from before that version's features were stable.
fn minor_version() -> Option<u32> {
    let answer =
        std::process::Command::new(std::env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let text = String::from_utf8(answer.stdout).ok()?;
    let minor: u32 = text.split('.').nth(1)?.parse().ok()?;
    minor.checked_sub(text.contains("nightly").into())
}

/// Whether the target or the flags give a cfg this value.
fn has_cfg(name: &str, value: &str) -> bool {
    std::env::var(format!("CARGO_CFG_{name}"))
        .is_ok_and(|values| values.split(',').any(|own| own == value))
}

/// Whether `Lanes`, `batch` and `curves` get code for AVX-512. Targets without SSE, such as kernels, cannot compile it.
fn has_vectors() -> bool {
    let needed =
        [("TARGET_ARCH", "x86_64"), ("TARGET_POINTER_WIDTH", "64"), ("TARGET_FEATURE", "sse2")];
    let refused = [
        ("PRIMEFOLD_BACKEND", "portable"),
        ("PRIMEFOLD_BACKEND", "scalar"),
        ("PRIMEFOLD_WORD", "32"),
        ("MIRI", ""),
    ];
    needed.iter().all(|(name, value)| has_cfg(name, value))
        && !refused.iter().any(|(name, value)| has_cfg(name, value))
        && minor_version().is_none_or(|minor| minor >= 89)
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // A compiler that does not tell is taken as new. If it is not, the build fails, and nothing is silently lost.
    for version in
        [86, 89].into_iter().filter(|version| minor_version().is_some_and(|minor| minor < *version))
    {
        println!("cargo::rustc-cfg=primefold_rust_before=\"1.{version}\"");
    }
    if has_vectors() {
        println!("cargo::rustc-cfg=primefold_vectors");
    }
    let [target, flags] =
        ["TARGET", "CARGO_ENCODED_RUSTFLAGS"].map(|name| std::env::var(name).unwrap_or_default());
    // Any other target may be in either mode, whatever its name says.
    if let Some((_, has_thumb2)) = CORTEX_M.iter().find(|(prefix, _)| target.starts_with(prefix)) {
        println!("cargo::rustc-cfg=primefold_target_thumb");
        if *has_thumb2 {
            println!("cargo::rustc-cfg=primefold_target_thumb2");
        }
    }
    if let Some((_, name)) = MULTIPLIERS.iter().find(|(prefix, _)| target.starts_with(prefix)) {
        let name = match (*name, dsp_in_flags(&flags)) {
            ("long", Some(true)) => "dsp",
            ("dsp", Some(false)) => "long",
            _ => name,
        };
        println!("cargo::rustc-cfg=primefold_target_multiplier=\"{name}\"");
        // Every core with DSP has Thumb-2. Whoever overrules that may have a core with neither.
        if name == "dsp"
            && !["narrow", "long"].iter().any(|other| has_cfg("PRIMEFOLD_MULTIPLIER", other))
        {
            println!("cargo::rustc-cfg=primefold_target_thumb2");
        }
    }
    // Android's `armv7` is in Thumb mode too.
    if target.starts_with("arm") && !target.contains("android") && !flags.contains("+thumb-mode") {
        println!("cargo::rustc-cfg=primefold_target_arm_mode");
    }
    if flags.contains("rwpi") || flags.contains("+reserve-r9") {
        println!("cargo::rustc-cfg=primefold_target_reserves_r9");
    }
}
