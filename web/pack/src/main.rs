//! `pack PROGRAM.wasm OUT.html`, which `web/build` runs.

use std::io::Write;

use anyhow::{Result, bail, ensure};
use base64::Engine;
use base64::prelude::BASE64_STANDARD as BASE64;
use flate2::Compression;
use flate2::write::GzEncoder;
use wasm_bindgen_cli_support::Bindgen;

/// So that it goes through as a mail attachment.
const MOST_BYTES: usize = 10_000_000;

fn main() -> Result<()> {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let [program, out] = &words[..] else { bail!("usage: pack PROGRAM.wasm OUT.html") };
    let mut bound = Bindgen::new()
        .input_path(program)
        .no_modules(true)?
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate_output()?;
    let mut packer = GzEncoder::new(Vec::new(), Compression::best());
    packer.write_all(&bound.wasm_mut().emit_wasm())?;
    let page: String = include_str!("../../page.html")
        .replace("@icon@", &BASE64.encode(include_bytes!("../../../assets/icon.png")))
        .replace("@host@", include_str!("../../host.js"))
        .replace("@bindings@", bound.js())
        .replace("@program@", &BASE64.encode(packer.finish()?));
    std::fs::write(out, &page)?;
    println!("{out}: {} bytes", page.len());
    ensure!(page.len() <= MOST_BYTES, "the page may take {MOST_BYTES} bytes");
    Ok(())
}
