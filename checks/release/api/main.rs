//! Prints the public items in rustdoc's JSON, as `cargo public-api` does. A line of `public-api.txt` may go only if no
//! program can notice.

fn main() -> Result<(), public_api::Error> {
    let builder = public_api::Builder::from_rustdoc_json("target/api/doc/primefold.json");
    print!("{}", builder.omit_blanket_impls(true).omit_auto_trait_impls(true).build()?);
    Ok(())
}
