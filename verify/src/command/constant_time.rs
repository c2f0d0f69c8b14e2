//! `primefold-verify constant-time`.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::path::PathBuf;

use addr2line::Loader;
use primefold_verify::Outcome;
use primefold_verify::constant_time::{Argument, Refusal, Request, Run, Ways, number};
use primefold_verify::image::{Image, Role};

use crate::source::{frames, owner};
use crate::{Core, Limit, say};

/// Of a deep recursion, only the innermost calls are shown.
const MAX_PLACES: usize = 12;
/// Of the statics that a run has read, only the last are named, and only from the last bytes.
const MAX_VARIABLES: usize = 3;
const MAX_BYTES: usize = 64;

#[derive(clap::Args)]
pub struct Options {
    /// Your linked program or shared library.
    #[arg(value_name = "ELF")]
    file: PathBuf,
    /// An extern "C" function in it.
    symbol: String,
    /// One for each parameter: out:LENGTH, secret:LENGTH or public:HEX for a pointer, and value:N for a public integer.
    #[arg(value_name = "ARGUMENT")]
    arguments: Vec<Argument>,
    /// A static that is secret, though it may be immutable. Give its name or its address, and :LENGTH if the file has none.
    #[arg(long, value_name = "STATIC")]
    secret: Vec<String>,
    /// A mutable static that is public, such as a note of what the CPU has. Give it likewise.
    #[arg(long, value_name = "STATIC")]
    public: Vec<String>,
    /// A function whose own branches may depend on a secret, by its whole path. The program needs debug = "limited".
    #[arg(long, value_name = "FUNCTION")]
    allow_branch: Vec<String>,
    #[command(flatten)]
    core: Core,
    #[command(flatten)]
    limit: Limit,
}

/// The bytes of `NAME` or `0xADDRESS`, with or without `:LENGTH`.
fn locate(image: &Image, text: &str) -> Outcome<Range<u64>> {
    let sized =
        text.rsplit_once(':').and_then(|(name, length)| Some((name, Some(number(length)?))));
    let (name, length) = sized.unwrap_or((text, None));
    let own = match number(name) {
        Some(address) => address..address.saturating_add(1),
        None => image.symbol(name)?,
    };
    let end = length.map_or(own.end, |length| own.start.saturating_add(length));
    if end == own.start {
        return Err(format!("`{name}` has no length: give it as {name}:LENGTH"));
    }
    image.first_value(own.start, 1).and(image.first_value(end - 1, 1))?;
    Ok(own.start..end)
}

fn setting(run: &Run, runs: &[Run]) -> String {
    let call = ["the first call", "later calls"][run.earlier.min(1)];
    let state = if run.earlier > 1 { " that find another state" } else { "" };
    match run.has_extensions {
        Some(all) => format!(
            "on a CPU with {} extension, in {call}{state}",
            if all { "every" } else { "no" }
        ),
        None if runs.len() > 1 => format!("in {call}{state}"),
        None => "in every call".into(),
    }
}

fn explain(
    refusal: &Refusal,
    image: &Image,
    loader: Option<&Loader>,
    secrets: &[(String, Range<u64>)],
) {
    for (index, &place) in refusal.places.iter().enumerate().take(MAX_PLACES) {
        for (depth, frame) in loader.iter().flat_map(|loader| frames(loader, place)).enumerate() {
            say(&match (index, depth) {
                (0, 0) => format!("    in {frame}"),
                (_, 0) => format!("    called at {place:#x} in {frame}"),
                _ => format!("    inlined into {frame}"),
            });
        }
    }
    let bytes = BTreeSet::from_iter(refusal.variables.iter().copied());
    let name = |&address: &u64| {
        let start =
            (0..=address).rev().take_while(|at| bytes.contains(at)).last().unwrap_or(address);
        image.name_at(address).map_or(format!("{start:#x}"), str::to_owned)
    };
    let is_unnamed = |address: &&u64| !secrets.iter().any(|secret| secret.1.contains(address));
    let mut names =
        Vec::from_iter(refusal.variables.iter().filter(is_unnamed).take(MAX_BYTES).map(name));
    names.dedup();
    for name in names.iter().take(MAX_VARIABLES).filter(|_| refusal.cause.contains("a secret")) {
        say(&format!(
            "    It has read `{name}`, which counts as secret since the file does not fix it. If it is public and starts as the file has it, give --public '{name}'."
        ));
    }
    if refusal.is_at_fork {
        say(&match loader.and_then(|loader| owner(loader, refusal.places[0])) {
            Some(frame) => format!(
                "    If this branch may give its bit away, give --allow-branch '{}'.",
                frame.function
            ),
            None => {
                "    To see whose branch this is, or to allow it, build with debug = \"limited\"."
                    .into()
            }
        });
    }
}

pub fn run(options: Options) -> Outcome<bool> {
    let (mut image, heading) = options.core.read(&options.file)?;
    let advice = |cause| {
        format!(
            "{cause}. The function needs `#[unsafe(no_mangle)]`, and the linker must keep it and its name"
        )
    };
    let function = image.symbol(&options.symbol).map_err(advice)?.start;
    let mut secrets = Vec::new();
    for (texts, role) in [(&options.public, Role::Public), (&options.secret, Role::Variable)] {
        for text in texts {
            let bytes = locate(&image, text)?;
            image.set_role(bytes.clone(), role)?;
            secrets.extend((role == Role::Variable).then(|| (format!("`{text}`"), bytes)));
        }
    }
    let loader = Loader::new(&options.file).ok();
    let owner = |place| owner(loader.as_ref()?, place);
    let is_allowed = &|place| {
        !options.allow_branch.is_empty()
            && owner(place).is_some_and(|frame| options.allow_branch.contains(&frame.function))
    };
    let (image, arguments, timeout) = (&image, &options.arguments[..], options.limit.time());
    let runs =
        Request { image, function, arguments, secrets: &secrets, is_allowed, timeout }.prove()?;

    say(&format!("{} in {heading}", options.symbol));
    for run in &runs {
        let (setting, seconds) = (setting(run, &runs), run.time.as_secs_f64());
        match &run.outcome {
            Ok(steps) => {
                say(&format!("  {setting}: proved in {seconds:.2} s, over {steps} instructions"))
            }
            Err(refusal) => {
                say(&format!("  {setting}: NOT PROVED: {}", refusal.cause));
                explain(refusal, image, loader.as_ref(), &secrets);
                say("NOT PROVED.");
                return Ok(false);
            }
        }
    }
    let all = |list: fn(&Ways) -> &BTreeSet<u64>| {
        BTreeSet::from_iter(runs.iter().flat_map(|run| list(&run.ways).iter().copied()))
    };
    let forks =
        Vec::from_iter(all(|ways| &ways.forks).into_iter().filter_map(|at| Some((at, owner(at)?))));
    // Two versions of a crate have the same paths, and so may two files of C.
    let mut files = HashMap::new();
    for (frame, (file, _)) in forks.iter().filter_map(|fork| Some((&fork.1, fork.1.line.as_ref()?)))
    {
        if let Some(other) = files.insert(&frame.function, file).filter(|other| *other != file) {
            return Err(format!(
                "`{}` names a function in {file}, and another in {other}",
                frame.function
            ));
        }
    }
    let but = if forks.is_empty() { "." } else { ", but for these allowed branches:" };
    say(&format!(
        "Proved: for all secrets, with this public input, no branch, address or division depends on a secret{but}"
    ));
    forks.iter().for_each(|(place, frame)| say(&format!("  {place:#x} in {frame}")));
    for (places, end) in
        [(all(|ways| &ways.panics), "panics"), (all(|ways| &ways.loops), "starts over")]
    {
        for place in places {
            let frame = owner(place).map_or(String::new(), |frame| format!(", in {frame}"));
            say(&format!("For some secrets it does not return, but {end} at {place:#x}{frame}."));
        }
    }
    let others = if options.secret.is_empty() { "The" } else { "All other" };
    say(&format!(
        "{others} constants of the program were taken as public. If one is a key, name it with --secret."
    ));
    for text in &options.public {
        say(&format!(
            "`{text}` was taken as public, and to hold what the file has or what this function leaves there."
        ));
    }
    Ok(true)
}
