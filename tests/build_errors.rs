//! Builds each program of `compile_fail` and `compile_pass`. A line `// error: …` gives a cause that
//! the build must name, and `// first error: …` one that must come before any other.
//! Only our own messages are compared, so the compiler may reword its part.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn programs(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(ROOT).join("tests").join(folder)).unwrap();
    entries.map(|entry| entry.unwrap().path()).collect()
}

fn name(program: &Path) -> &str {
    program.file_stem().unwrap().to_str().unwrap()
}

#[test]
fn bad_declarations_fail_the_build() {
    let (failing, passing) = (programs("compile_fail"), programs("compile_pass"));
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("build_errors");
    let mut manifest = format!(
        "[workspace]\n[package]\nname = 'cases'\nedition = '2024'\n[profile.dev]\ndebug = false\nincremental = false\n\
         [dependencies]\nprimefold = {{ path = {ROOT:?}, features = ['primeorder'] }}\n"
    );
    for program in failing.iter().chain(&passing) {
        manifest += &format!("[[bin]]\nname = '{}'\npath = {program:?}\n", name(program));
    }
    fs::create_dir_all(&package).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(ROOT).join("Cargo.lock"), package.join("Cargo.lock")).unwrap();

    let run = |program: &Path| {
        let options =
            ["run", "--quiet", "--color=never", "--target-dir=target", "--bin", name(program)];
        let output =
            Command::new(env!("CARGO")).args(options).current_dir(&package).output().unwrap();
        // The other lines quote the source, which holds the messages too.
        let report = String::from_utf8(output.stderr).unwrap();
        let errors: Vec<_> = report.lines().filter(|line| line.starts_with("error")).collect();
        (output.status.success(), errors.join("\n"))
    };
    for program in &passing {
        let (passed, errors) = run(program);
        assert!(passed, "{program:?} fails:\n{errors}");
    }
    for program in &failing {
        let ((passed, errors), source) = (run(program), fs::read_to_string(program).unwrap());
        let causes: Vec<_> =
            source.lines().filter_map(|line| line.strip_prefix("// error: ")).collect();
        if let Some(cause) = source.lines().find_map(|line| line.strip_prefix("// first error: ")) {
            let first = errors.lines().next().unwrap_or_default();
            assert!(first.contains(cause), "{program:?} does not start with `{cause}`:\n{errors}");
            continue;
        }
        assert!(!passed && !causes.is_empty(), "{program:?} builds, or names no cause");
        for cause in &causes {
            let wanted = causes.iter().filter(|other| *other == cause).count();
            assert!(
                errors.matches(cause).count() >= wanted,
                "{program:?} lacks `{cause}`:\n{errors}"
            );
        }
    }
}
