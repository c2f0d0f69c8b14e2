//! Compiles the operations and conversions of some fields with the user's compiler, and links them.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use cargo_metadata::{Artifact, Message};
use toml::{Table, Value, toml};

use crate::Outcome;
use crate::claim::{Claim, Shape, Stored};
use crate::image::Image;
use crate::integer::{Int, Range, length, ones, power};
use crate::machine::{Array, Signature};
use crate::polynomial::Polynomial;
use crate::project::{Project, cargo, output};

/// The addresses that stand for missing functions start here, within reach of a Thumb call.
const MISSING: usize = 0x1000;

const TEMPLATE: &str = include_str!("wrapper.rs.in");
/// What the template exports for each field.
const FUNCTIONS: [&str; 8] = [
    "product",
    "square",
    "sum",
    "difference",
    "to_le_bytes",
    "to_be_bytes",
    "from_le_bytes",
    "from_be_bytes",
];

pub struct Request {
    /// Each is a prime as `prime!` takes it, or the path of a catalogue type, such as `fields::p256::Scalar`.
    pub fields: Vec<String>,
    /// The name of a marker in `primefold::reduction`, for the primes.
    pub reduction: String,
    /// None is the one that Cargo would build for.
    pub target: Option<String>,
    /// None is the profile's.
    pub opt_level: Option<String>,
}

pub struct Program {
    pub path: PathBuf,
    pub target: String,
    /// The release profile, as Cargo took it.
    pub profile: String,
    pub image: Image,
    /// In the order requested.
    pub fields: Vec<Field>,
}

/// One field of a built program.
pub struct Field {
    /// The method in use, which is never `Auto`.
    pub method: String,
    pub stored: Stored,
    pub functions: Vec<Function>,
}

pub struct Function {
    pub name: &'static str,
    pub address: u64,
    pub signature: Signature,
    /// What it should compute. Together they cover all its operands.
    pub claims: Vec<Claim>,
}

fn is_path(text: &str) -> bool {
    text.split("::")
        .all(|part| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'))
}

fn write_if_new(path: &Path, text: &str) -> Outcome<()> {
    if fs::read_to_string(path).ok().as_deref() == Some(text) {
        return Ok(());
    }
    let written = fs::create_dir_all(path.with_file_name("")).and_then(|()| fs::write(path, text));
    written.map_err(|error| format!("cannot write {}: {error}", path.display()))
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

    /// The project's release profile, for a package of this name. A library without `std` cannot unwind.
    fn profile(&self, project: &Project, name: &str) -> Table {
        let mut profile = project.profile.clone();
        profile.insert("panic".into(), "abort".into());
        if let Some(Value::Table(packages)) = profile.get_mut("package") {
            let own = project.package.as_ref().and_then(|own| packages.get(own).cloned());
            packages.extend(own.map(|settings| (name.to_owned(), settings)));
            if self.opt_level.is_some() {
                packages
                    .iter_mut()
                    .filter_map(|entry| entry.1.as_table_mut())
                    .for_each(|table| drop(table.remove("opt-level")));
            }
        }
        profile
    }

    /// Gives Cargo's account of the static library. Each request has its own package, and all share the libraries.
    fn compile(&self, project: &Project) -> Outcome<(PathBuf, Artifact)> {
        let (source, root, mut hasher) =
            (self.source()?, project.target_folder.join("verify"), DefaultHasher::new());
        (&source, &self.target, &self.opt_level, env::var_os("RUSTFLAGS")).hash(&mut hasher);
        let name = format!("fields_{:016x}", hasher.finish());
        let (package, profile) = (root.join(&name), self.profile(project, &name));
        let (library, features) =
            (project.library.to_string_lossy().into_owned(), project.features.clone());
        let manifest = toml! {
            [workspace]
            [package]
            name = (name.clone())
            edition = "2024"
            [lib]
            path = "lib.rs"
            crate-type = ["staticlib"]
            [dependencies]
            primefold = { path = library, features = features }
            [profile]
            release = profile
        };
        write_if_new(&package.join("Cargo.toml"), &manifest.to_string())?;
        write_if_new(&package.join("lib.rs"), &source)?;
        // The project's own versions need no network. Without them, Cargo picks its own.
        let _ = fs::copy(project.root.join("Cargo.lock"), package.join("Cargo.lock"));

        let mut command = env::var_os("PRIMEFOLD_CARGO").map_or_else(cargo, Command::new);
        command.arg("build").args(self.target.iter().flat_map(|target| ["--target", target]));
        command.args([
            "--quiet",
            "--release",
            "--color=never",
            "--message-format=json-render-diagnostics",
        ]);
        command
            .arg("--manifest-path")
            .arg(package.join("Cargo.toml"))
            .env("CARGO_TARGET_DIR", &root);
        command.envs(self.opt_level.iter().map(|level| ("CARGO_PROFILE_RELEASE_OPT_LEVEL", level)));
        let messages = output(&mut command)?;
        let artifact =
            Message::parse_stream(messages.as_bytes()).find_map(|message| match message {
                Ok(Message::CompilerArtifact(artifact)) if artifact.target.name == name => {
                    Some(artifact)
                }
                _ => None,
            });
        Ok((package, artifact.ok_or("Cargo named no library")?))
    }

    /// Links twice. The first time finds the functions that are missing, and the second gives each an address, so
    /// that a call of one is seen. Left undefined, it would become a jump to the next instruction.
    fn link(&self, package: &Path, archive: &Path, host: &str) -> Outcome<(PathBuf, Image)> {
        let shipped =
            Path::new(&rustc("sysroot")?).join(format!("lib/rustlib/{host}/bin/rust-lld"));
        let (linker, program) =
            (if shipped.exists() { shipped } else { "lld".into() }, package.join("program"));
        let names = ["form", "method"].into_iter().chain(FUNCTIONS);
        let exports = names.flat_map(|name| {
            (0..self.fields.len()).map(move |index| format!("EXTERN({name}_{index})\n"))
        });
        let exports: String = exports.collect();
        let link = |script: &str, unresolved: &str| {
            write_if_new(&package.join("link.ld"), script)?;
            let mut command = Command::new(&linker);
            command.args([
                "-flavor",
                "gnu",
                "--gc-sections",
                "--entry=product_0",
                "--unresolved-symbols",
                unresolved,
                "-o",
            ]);
            output(command.arg(&program).arg(package.join("link.ld")).arg(archive))?;
            Image::read(&program)
        };
        let missing = link(&exports, "ignore-all")?.undefined.into_iter().enumerate();
        let addresses: String = missing
            .map(|(index, name)| format!("\"{name}\" = {:#x};\n", MISSING + 4 * index))
            .collect();
        let image = link(&(exports + &addresses), "report-all")?;
        match image.undefined.first() {
            Some(name) => Err(format!("the linker left `{name}` undefined")),
            None => Ok((program, image)),
        }
    }

    pub fn build(&self, project: &Project) -> Outcome<Program> {
        let ((package, artifact), host) = (self.compile(project)?, rustc("host-tuple")?);
        let archive = artifact.filenames.first().ok_or("Cargo named no library")?.as_std_path();
        // It is in `release`, which is in a folder named for the target unless that is the host.
        let target =
            match archive.ancestors().nth(2).and_then(|folder| folder.file_name()?.to_str()) {
                Some("verify") | None => host.clone(),
                Some(target) => target.to_owned(),
            };
        refuse_without_model(&target)?;
        let (path, mut image) = self.link(&package, archive, &host)?;
        // The red zone is a promise of an operating system's.
        if target.ends_with("-none") {
            image.red_zone = 0;
        }
        // The prover cannot always follow one that packs bytes into words at another offset. The user's program may
        // link another in any case.
        image.take_on_trust("memcpy");
        let fields = (0..self.fields.len())
            .map(|index| read_field(&image, index))
            .collect::<Outcome<_>>()?;
        let mut profile = format!("opt-level {}", artifact.profile.opt_level);
        profile += &", debug-assertions".repeat(artifact.profile.debug_assertions.into());
        profile += &", overflow-checks".repeat(artifact.profile.overflow_checks.into());
        for (key, value) in
            project.profile.iter().filter(|entry| matches!(&entry.0[..], "lto" | "codegen-units"))
        {
            profile += &format!(", {key} = {value}");
        }
        Ok(Program { path, target, profile, image, fields })
    }
}

pub fn refuse_without_model(target: &str) -> Outcome<()> {
    let modelled =
        ["x86_64-", "aarch64-", "thumb", "riscv"].iter().any(|start| target.starts_with(start));
    if !modelled || ["apple", "windows", "uefi"].iter().any(|system| target.contains(system)) {
        return Err(format!(
            "`{target}` is not an x86-64, aarch64, Thumb or RISC-V target with ELF objects"
        ));
    }
    Ok(())
}

/// The crate itself supplies the prime and the stored form, as the template exports them.
fn read_field(image: &Image, index: usize) -> Outcome<Field> {
    let symbol = |name: &str| image.symbol(&format!("{name}_{index}"));
    let stored = Stored::read(image, symbol("form")?.start)?;
    let letters =
        symbol("method")?.map(|address| Ok(char::from(image.first_value(address, 1)? as u8)));
    let function = |name| {
        let (signature, claims) = meaning(name, &stored);
        Ok(Function { name, address: symbol(name)?.start, signature, claims })
    };
    let functions = FUNCTIONS.into_iter().map(function).collect::<Outcome<_>>()?;
    Ok(Field { method: letters.collect::<Outcome<_>>()?, stored, functions })
}

/// The parameters of one of the template's functions, and what it should compute.
fn meaning(name: &str, stored: &Stored) -> (Signature, Vec<Claim>) {
    let ([a, b], size) = ([0, 1].map(Polynomial::variable), length(&stored.prime).div_ceil(8));
    let (limbs, element) = (Array::of(stored.limbs, stored.word), || stored.element());
    let bytes = Array { is_reversed: name.contains("_be_"), ..Array::of(size, 8) };
    let encoding = Shape::new(size, 8, Range::up_to(&stored.prime - Int::ONE));
    let (count, wanted) = match name {
        "product" => (2, a.times(&b).over(stored.scale)),
        "square" => (1, a.times(&a).over(stored.scale)),
        "sum" => (2, a.plus(&b)),
        "difference" => (2, a.minus(&b)),
        "to_le_bytes" | "to_be_bytes" => {
            let claim = stored.claim(
                vec![element()],
                a.over(stored.scale),
                stored.up_to(encoding.range.most),
            );
            return (Signature { result: bytes, operands: vec![limbs] }, vec![claim]);
        }
        // The second operand is the result if the bytes are refused. It may be any element, so this proves the verdict too.
        _ => {
            let refused =
                Shape::new(size, 8, Range { least: stored.prime.clone(), most: ones(8 * size) });
            let claims =
                [(encoding, a.times(&Polynomial::constant(power(stored.scale)))), (refused, b)];
            let claims = claims
                .map(|(bytes, wanted)| stored.claim(vec![bytes, element()], wanted, element()));
            return (Signature { result: limbs, operands: vec![bytes, limbs] }, claims.into());
        }
    };
    let claim = stored.claim(vec![element(); count], wanted, element());
    (Signature { result: limbs, operands: vec![limbs; count] }, vec![claim])
}
