//! Finds the primefold and the release profile of the project that the tool is run in.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use cargo_metadata::MetadataCommand;
use toml::Table;

use crate::Outcome;

pub struct Project {
    /// The folder of the primefold to build.
    pub library: PathBuf,
    pub features: Vec<String>,
    /// The folder whose `Cargo.lock` is followed.
    pub root: PathBuf,
    pub target_folder: PathBuf,
    /// The workspace's `[profile.release]`.
    pub profile: Table,
    /// The package that the tool is run in, whose own settings in the profile apply to the inlined code.
    pub package: Option<String>,
    /// Which primefold this is, in words.
    pub description: String,
}

/// Runs a program, and gives what it prints.
pub fn output(command: &mut Command) -> Outcome<String> {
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

/// It runs in the current folder, so rustup and Cargo find the project's toolchain and configuration.
pub fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
}

impl Project {
    /// The project around the current folder if it uses primefold, and else the checkout that the tool came from.
    pub fn find() -> Outcome<Self> {
        if output(cargo().arg("locate-project")).is_err() {
            return Self::of_checkout("no project is here");
        }
        let metadata = MetadataCommand::new().exec().map_err(|error| error.to_string())?;
        let library = match metadata
            .packages
            .iter()
            .filter(|package| package.name == "primefold")
            .collect::<Vec<_>>()[..]
        {
            [] => return Self::of_checkout("this project does not use primefold"),
            [library] => library,
            _ => return Err(
                "this project uses more than one primefold: `cargo tree --duplicates` lists them"
                    .into(),
            ),
        };
        let folder = library.manifest_path.as_std_path().with_file_name("");
        let node = metadata
            .resolve
            .iter()
            .flat_map(|resolve| &resolve.nodes)
            .find(|node| node.id == library.id);
        let root = PathBuf::from(&metadata.workspace_root);
        let manifest =
            std::fs::read_to_string(root.join("Cargo.toml")).map_err(|error| error.to_string());
        let manifest: Table =
            manifest.and_then(|text| text.parse().map_err(|error| format!("{error}")))?;
        let profile =
            manifest.get("profile").and_then(|profiles| profiles.get("release")?.as_table());
        Ok(Self {
            features: node
                .iter()
                .flat_map(|node| &node.features)
                .map(ToString::to_string)
                .collect(),
            target_folder: PathBuf::from(&metadata.target_directory),
            profile: profile.cloned().unwrap_or_default(),
            package: metadata.root_package().map(|package| package.name.to_string()),
            description: format!(
                "primefold {} in {}, as {} uses it",
                library.version,
                folder.display(),
                root.display()
            ),
            library: folder,
            root,
        })
    }

    fn of_checkout(reason: &str) -> Outcome<Self> {
        let library = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("");
        if !library.join("Cargo.toml").exists() {
            return Err(format!("{reason}: run the tool in a project that depends on primefold"));
        }
        Ok(Self {
            features: Vec::new(),
            root: library.clone(),
            target_folder: env::var_os("CARGO_TARGET_DIR")
                .map_or(library.join("target"), PathBuf::from),
            profile: Table::new(),
            package: None,
            description: format!(
                "the primefold that the tool came with, in {}, since {reason}",
                library.display()
            ),
            library,
        })
    }

    /// The catalogue's modules, each with its types.
    pub fn catalogue(&self) -> Vec<(String, Vec<&'static str>)> {
        let read = |name: &str| {
            std::fs::read_to_string(self.library.join(format!("fields/{name}.rs")))
                .unwrap_or_default()
        };
        let mut modules = Vec::new();
        for module in
            read("mod").lines().filter_map(|line| line.strip_prefix("pub mod ")?.strip_suffix(';'))
        {
            let source = read(module);
            let mut types = vec!["FieldElement", "MontFieldElement"];
            types.extend(source.contains("\nscalars!").then_some("Scalar"));
            if module != "crandall" {
                modules.push((module.to_owned(), types));
                continue;
            }
            let is_prime = |word: &&str| {
                word.strip_prefix('p')
                    .is_some_and(|rest| rest.split('_').all(|n| n.parse::<u32>().is_ok()))
            };
            let primes = source
                .lines()
                .filter(|line| !line.trim_start().starts_with("//"))
                .flat_map(str::split_whitespace);
            modules.extend(
                primes.filter(is_prime).map(|prime| (format!("crandall::{prime}"), types.clone())),
            );
        }
        modules
    }
}
