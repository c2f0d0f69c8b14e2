//! The clock and the output, which WebAssembly imports from `wasm.mjs`.

cfg_select! {
    target_arch = "wasm32" => {
        #[link(wasm_import_module = "host")]
        unsafe extern "C" {
            pub safe fn seconds() -> f64;
            safe fn print_line(start: *const u8, len: usize);
        }

        pub fn print(line: &str) {
            print_line(line.as_ptr(), line.len());
        }
    }
    _ => {
        use std::sync::LazyLock;
        use std::time::Instant;

        pub fn seconds() -> f64 {
            static START: LazyLock<Instant> = LazyLock::new(Instant::now);
            START.elapsed().as_secs_f64()
        }

        pub fn print(line: &str) {
            println!("{line}");
        }
    }
}
