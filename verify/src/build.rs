//! Compiles the four operations of some fields with the user's compiler, and links them.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::Outcome;
use crate::claim::{Claim, Operation};
use crate::image::Image;
use crate::integer::Int;

/// The functions that a C library would supply, and the addresses that stand for them.
pub const LIBRARY_CALLS: [(&str, u64); 3] =
    [("memcpy", 0x1000), ("memmove", 0x1010), ("memset", 0x1020)];

const TEMPLATE: &str = include_str!("wrapper.rs.in");

pub struct Request {
    /// Each is a prime as `prime!` takes it, or the path of a catalogue type, such as `fields::p256::Scalar`.
    pub fields: Vec<String>,
    /// The name of a marker in `primefold::reduction`, for the primes.
    pub reduction: String,
    /// None is the compiler's own host.
    pub target: Option<String>,
    pub opt_level: String,
}

/// One field of a built program.
pub struct Field {
    /// The method in use, which is never `Auto`.
    pub method: String,
    /// Each function's address, and what it should compute.
    pub functions: Vec<(u64, Claim)>,
}

fn is_path(text: &str) -> bool {
    text.split("::")
        .all(|part| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'))
}

fn output(command: &mut Command) -> Outcome<String> {
    let name = command.get_program().to_string_lossy().into_owned();
    let output = command
        .stdin(Stdio::null())
        .output()
        .map_err(|error| format!("cannot run {name}: {error}"))?;
    if !output.status.success() {
        let report = String::from_utf8_lossy(&output.stderr);
        // The crate's own refusals need none of the compiler's notes.
        let refusal = report
            .lines()
            .find_map(|line| line.strip_prefix("error[E0080]: evaluation panicked: "));
        return Err(
            refusal.map_or_else(|| format!("{name} failed:\n{}", report.trim_end()), str::to_owned)
        );
    }
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

fn rustc(question: &str) -> Outcome<String> {
    output(Command::new(env::var_os("RUSTC").unwrap_or("rustc".into())).args(["--print", question]))
}

impl Request {
    fn source(&self) -> Outcome<String> {
        if !is_path(&self.reduction) {
            return Err(format!("there is no reduction `{}`", self.reduction));
        }
        let mut source = TEMPLATE.to_owned();
        for (index, field) in self.fields.iter().enumerate() {
            let written = if field.starts_with("fields::") && is_path(field) {
                writeln!(source, "export!({index}, primefold::{field});")
            } else {
                let (marker, reduction) = (format!("P{index}"), &self.reduction);
                writeln!(
                    source,
                    "prime!({marker} = {field:?});\nexport!({index}, Fp<{marker}, {{ {marker}::LIMBS }}, reduction::{reduction}>);"
                )
            };
            written.expect("a string takes any text");
        }
        Ok(source)
    }

    /// Gives the path of the linked program. Each request has its own package, and all share the libraries.
    fn compile(&self) -> Outcome<PathBuf> {
        let (source, host) = (self.source()?, rustc("host-tuple")?);
        let target = self.target.as_ref().unwrap_or(&host);
        let library = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let root = env::var_os("CARGO_TARGET_DIR")
            .map_or(library.join("target"), PathBuf::from)
            .join("verify");
        let mut hasher = DefaultHasher::new();
        (&source, target, &self.opt_level, env::var_os("RUSTFLAGS")).hash(&mut hasher);
        let name = format!("fields_{:016x}", hasher.finish());
        let (package, program) = (root.join(&name), root.join(&name).join("program"));

        let manifest = format!(
            "[workspace]\n[package]\nname = '{name}'\nedition = '2024'\n[lib]\npath = 'lib.rs'\ncrate-type = ['staticlib']\n\
             [dependencies]\nprimefold = {{ path = {library:?} }}\n[profile.release]\npanic = 'abort'\n"
        );
        let provided = LIBRARY_CALLS
            .map(|(name, address)| format!("PROVIDE({name} = {address:#x});\n"))
            .concat();
        let exports = (0..self.fields.len()).flat_map(|index| {
            ["prime", "form", "method"]
                .into_iter()
                .chain(Operation::ALL.map(Operation::name))
                .map(move |name| format!("EXTERN({name}_{index})\n"))
        });
        let script = provided + &exports.collect::<String>();
        for (file, text) in [("Cargo.toml", manifest), ("lib.rs", source), ("link.ld", script)] {
            let path = package.join(file);
            if fs::read_to_string(&path).ok().as_ref() != Some(&text) {
                let written = fs::create_dir_all(&package).and_then(|()| fs::write(&path, text));
                written.map_err(|error| format!("cannot write {}: {error}", path.display()))?;
            }
        }
        // The library's own versions need no network. Without them, Cargo picks its own.
        let _ = fs::copy(library.join("Cargo.lock"), package.join("Cargo.lock"));

        let cargo = ["PRIMEFOLD_CARGO", "CARGO"]
            .into_iter()
            .find_map(env::var_os)
            .unwrap_or("cargo".into());
        output(
            Command::new(cargo)
                .args([
                    "build",
                    "--target",
                    target,
                    "--quiet",
                    "--release",
                    "--color=never",
                    "--manifest-path",
                ])
                .arg(package.join("Cargo.toml"))
                .env("CARGO_TARGET_DIR", &root)
                .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", &self.opt_level),
        )?;
        let archive = root.join(target).join(format!("release/lib{name}.a"));
        let shipped =
            Path::new(&rustc("sysroot")?).join(format!("lib/rustlib/{host}/bin/rust-lld"));
        let linker = if shipped.exists() { shipped } else { "lld".into() };
        // What stays unresolved is the runtime of a panic, and a path that reaches it is not proved.
        let options = [
            "-flavor",
            "gnu",
            "--gc-sections",
            "--entry=product_0",
            "--unresolved-symbols=ignore-all",
            "-o",
        ];
        output(
            Command::new(linker)
                .args(options)
                .arg(&program)
                .arg(package.join("link.ld"))
                .arg(archive),
        )?;
        Ok(program)
    }

    /// The program's path, the program, and its fields in the order requested.
    pub fn build(&self) -> Outcome<(PathBuf, Image, Vec<Field>)> {
        let path = self.compile()?;
        let image = Image::parse(
            &fs::read(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))?,
        )?;
        let fields = (0..self.fields.len())
            .map(|index| read_field(&image, index))
            .collect::<Outcome<_>>()?;
        Ok((path, image, fields))
    }
}

/// The crate itself supplies the prime and the stored form, as the template exports them.
fn read_field(image: &Image, index: usize) -> Outcome<Field> {
    let symbol = |name: &str| image.symbol(&format!("{name}_{index}"));
    let bytes = |name: &str, size: usize| {
        image
            .bytes(symbol(name)?)
            .and_then(|bytes| bytes.get(..size))
            .ok_or(format!("the program lacks its {name}"))
    };
    let form = bytes("form", 24)?.as_chunks().0;
    let [limbs, word, scale, loose, prime_size, name_size] =
        std::array::from_fn(|i| u32::from_le_bytes(form[i]) as usize);
    let prime = bytes("prime", prime_size)?.iter().fold(Int::ZERO, |sum, &byte| (sum << 8) + byte);
    let claim = |operation| Claim {
        operation,
        prime: prime.clone(),
        limbs,
        word,
        scale,
        loose: loose == 1,
    };
    let functions = Operation::ALL
        .into_iter()
        .map(|operation| Ok((symbol(operation.name())?, claim(operation))));
    let method = String::from_utf8_lossy(bytes("method", name_size)?).into_owned();
    Ok(Field { method, functions: functions.collect::<Outcome<_>>()? })
}
