//! What a linker, a loader or an empty run could make the tool miss. Each program is a few lines for the C compiler.
#![cfg(all(target_arch = "x86_64", target_os = "linux"))]

use std::path::{Path, PathBuf};
use std::process::Command;

/// The body is that of `f(out, secret, third)`. `LEAK` takes `al` as an index.
fn link(name: &str, body: &str, rest: &str, options: &[&str]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let body = body.replace("LEAK", "and eax, 7; lea rcx, [rip + table]; mov al, [rcx + rax]");
    let source = format!(
        ".intel_syntax noprefix; .section .note.GNU-stack; .section .rodata; table: .quad 0\n\
         .text; .globl f, main; .type f, @function; main: f: {body}; ret\n{rest}\n"
    );
    std::fs::write(folder.join(format!("{name}.s")), source).unwrap();
    let mut command = Command::new("cc");
    command.current_dir(folder).args([&format!("{name}.s"), "-o", name]).args(options);
    assert!(command.status().unwrap().success());
    folder.join(name)
}

#[track_caller]
fn expect(status: i32, phrase: &str, program: &Path, arguments: &str) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_primefold-verify"));
    let output = command
        .arg("constant-time")
        .arg(program)
        .arg("f")
        .args(arguments.split(' '))
        .output()
        .unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(output.status.code() == Some(status) && text.contains(phrase), "{text}");
}

const INDEX: &str = "an address or a count that depends on a secret";
const BRANCH: &str = "a branch that depends on a secret";
const USUAL: &str = "out:8 secret:8";

#[test]
fn an_empty_run_is_no_proof() {
    let program = link("empty", "cmp byte ptr [rdx], 4; jne 1f; mov al, [rsi]; 1:", "", &[]);
    expect(0, "Proved", &program, "out:8 secret:8 public:04");
    expect(1, "the secret in argument 2 is never read", &program, "out:8 secret:8 public:05");
    expect(1, "the secret in argument 1 is never read", &program, "secret:8 secret:8 public:04");
    expect(1, "no secret is given", &program, "out:8 public:00 public:04");
}

#[test]
fn a_length_is_passed_by_value() {
    let program = link("length", "cmp rdx, 64; ja 1f; mov al, [rsi]; LEAK; 1:", "", &[]);
    expect(1, "is never read", &program, "out:8 secret:8 public:20");
    expect(1, INDEX, &program, "out:8 secret:8 value:32");
}

#[test]
fn a_section_with_no_contents_is_not_zeros() {
    let script = Path::new(env!("CARGO_TARGET_TMPDIR")).join("keys.ld");
    let keys = "SECTIONS { .keys (NOLOAD) : { key = .; . += 32; } } INSERT AFTER .text";
    std::fs::write(script, keys).unwrap();
    let body = "mov al, [rsi]; mov al, [rip + key]; LEAK";
    let program = link("no_load", body, ".section .keys, \"a\", @nobits", &["-Tkeys.ld"]);
    expect(1, "It has read `key`", &program, USUAL);
    expect(2, "give it as key:LENGTH", &program, "out:8 --secret key");
    expect(1, INDEX, &program, "out:8 secret:8 --secret key:32");
}

#[test]
fn a_constant_can_be_named_as_secret() {
    let key = ".section .rodata; .size KEY, 8; KEY: .quad 5";
    let program = link("constant", "mov al, [rsi]; mov al, [rip + KEY + 7]; LEAK", key, &[]);
    expect(0, "constants of the program were taken as public", &program, USUAL);
    expect(1, INDEX, &program, "out:8 secret:8 --secret KEY");
    let program = link("only_constant", "mov al, [rip + KEY]", key, &[]);
    expect(0, "All other constants", &program, "--secret KEY");
}

#[test]
fn what_the_loader_fills_in_is_not_known() {
    let constant =
        ".section .rodata; .globl theirs; .type theirs, @object; .size theirs, 1; theirs: .byte 1";
    let library = link("libtheirs.so", "nop", constant, &["-shared"]);
    let leak_if = |test: &str| format!("mov al, [rsi]; {test} 1f; LEAK; 1:");
    let copy = leak_if("cmp byte ptr [rip + theirs], 0; je");
    expect(1, BRANCH, &link("copy", &copy, "", &["-no-pie", library.to_str().unwrap()]), USUAL);

    let weak = leak_if("cmp qword ptr [rip + absent@GOTPCREL], 0; jne");
    expect(1, BRANCH, &link("weak", &weak, ".weak absent", &["-shared"]), USUAL);

    let picked = ".globl picked; .type picked, @gnu_indirect_function; picked: lea rax, [rip + 2f]; ret; 2: ret";
    for option in ["-shared", "-pie", "-static"] {
        expect(
            1,
            BRANCH,
            &link("ifunc", "mov al, [rsi]; call picked@PLT", picked, &[option]),
            USUAL,
        );
    }

    let writable = leak_if("cmp byte ptr [rip + flag], 0; je");
    expect(
        1,
        BRANCH,
        &link("got", &writable, ".section .gotcha, \"aw\"; flag: .byte 0", &[]),
        USUAL,
    );

    let patched = leak_if("movabs rcx, offset absent; test rcx, rcx; jnz");
    expect(
        1,
        "no instruction",
        &link("text", &patched, ".weak absent", &["-shared", "-Wl,-z,notext"]),
        USUAL,
    );
}

#[test]
fn public_bytes_are_followed_into_later_calls() {
    let keeps = "mov al, [rdx]; LEAK; mov al, [rsi]; mov [rdx], al";
    let later = format!("in later calls: NOT PROVED: {INDEX}");
    expect(1, &later, &link("state", keeps, "", &[]), "out:8 secret:8 public:00");
    let tenth = "mov al, [rsi]; inc byte ptr [rdx]; cmp byte ptr [rdx], 10; jne 1f; LEAK; 1:";
    expect(1, BRANCH, &link("counter", tenth, "", &[]), "out:8 secret:8 public:00");
}

#[test]
fn a_static_can_be_called_public() {
    let (note, body) =
        (".data; .size NOTE, 1; NOTE: .byte 3", "mov al, [rip + NOTE]; LEAK; mov al, [rsi]");
    let program = link("note", body, note, &[]);
    expect(1, "give --public 'NOTE'", &program, USUAL);
    expect(0, "`NOTE` was taken as public", &program, "out:8 secret:8 --public NOTE");
    let program = link("kept", &format!("{body}; mov [rip + NOTE], al"), note, &[]);
    expect(1, INDEX, &program, "out:8 secret:8 --public NOTE");

    let program = link("stripped", body, note, &["-shared", "-s", "-Wl,-Tdata=0x50000"]);
    expect(1, "give --public '0x500", &program, USUAL);
    expect(0, "Proved", &program, "out:8 secret:8 --public 0x50000:9");
}

#[test]
fn a_question_to_the_cpu_and_a_mask_of_a_load_must_be_public() {
    let program = link("subleaf", "push rbx; mov eax, 7; mov ecx, [rsi]; cpuid; pop rbx", "", &[]);
    expect(1, "a question to the CPU that depends on a secret", &program, USUAL);
    let program = link("masked", "kmovb k1, [rsi]; vmovdqu8 xmm0{k1}, [rdi]", "", &[]);
    expect(1, "an access under a mask that depends on a secret", &program, USUAL);
}

#[test]
fn a_mask_covers_only_what_the_instruction_masks() {
    let moved = "vmovdqu xmm1, [rsi]; kxorw k1, k1, k1; vmovsd xmm0{k1}{z}, xmm1, xmm1; vpextrq rax, xmm0, 1; LEAK";
    expect(1, INDEX, &link("scalar_move", moved, "", &[]), "out:8 secret:16");
    let compared =
        "mov al, [rsi]; and eax, 0x80; kmovb k1, eax; vpcmpeqq k2{k1}, zmm0, qword ptr [rdi]{1to8}";
    expect(
        1,
        "an access under a mask that depends on a secret",
        &link("broadcast", compared, "", &[]),
        USUAL,
    );
    expect(
        1,
        "in a form that no check covers",
        &link("half", "vpmovm2b zmm0, k0; vmovsh xmm0, xmm1, xmm2", "", &[]),
        USUAL,
    );
}

#[test]
fn a_position_independent_program_may_be_anywhere() {
    let pointer = ".section .data.rel.ro, \"aw\"; pointer: .quad table";
    for address in ["lea rdx, [rip + table]", "mov rdx, [rip + pointer]", "call 2f; 2: pop rdx"] {
        let body = format!("mov al, [rsi]; {address}; shr rdx, 32; jz 1f; LEAK; 1:");
        expect(1, BRANCH, &link("moved", &body, pointer, &["-pie"]), USUAL);
        expect(0, "Proved", &link("unmoved", &body, pointer, &["-no-pie"]), USUAL);
    }
}

#[test]
fn a_constant_pointer_needs_no_lock() {
    let pointer = ".section .data.rel.ro, \"aw\"; pointer: .quad table";
    let body = "mov al, [rsi]; mov rdx, [rip + pointer]; mov al, [rdx]";
    expect(0, "Proved", &link("unlocked", body, pointer, &["-Wl,-z,norelro"]), USUAL);
}

#[test]
fn a_static_is_found_under_the_name_of_its_part() {
    let note = ".data; .size NOTE.0, 1; NOTE.0: .byte 3";
    let program = link("part", "mov al, [rip + NOTE.0]; LEAK; mov al, [rsi]", note, &[]);
    expect(0, "Proved", &program, "out:8 secret:8 --public NOTE");
}

#[test]
fn a_large_static_is_past_the_limit() {
    let large = ".bss; large: .zero 256 << 20";
    let fill = "lea rdi, [rip + large]; mov edx, 256 << 20; mov ecx, edx";
    for body in ["call memset@PLT", "rep stosb", "1: mov [rdi], al; add rdi, 256; jmp 1b"] {
        expect(
            1,
            "more than the limit",
            &link("large", &format!("{fill}; {body}"), large, &[]),
            USUAL,
        );
    }
}

#[test]
fn an_allowed_branch_has_both_ways_followed() {
    let source = Path::new(env!("CARGO_TARGET_TMPDIR")).join("allowed.c");
    let text = "static volatile char table[256]; static char check(char *key) { if (*key) return 1; return 0; }\n\
                void f(char *out, char *key, long leak) { if (check(key) == leak) *out = table[key[1] & 7]; }";
    std::fs::write(&source, text).unwrap();
    let program = source.with_extension("so");
    let build = |debug| {
        Command::new("cc").args(["-shared", "-O0", debug, "-o"]).args([&program, &source]).status()
    };
    assert!(build("-g").unwrap().success());
    expect(1, "give --allow-branch 'check'", &program, "out:8 secret:8 value:2");
    expect(0, " in check, at", &program, "out:8 secret:8 value:2 --allow-branch check");
    for leak in 0..2 {
        expect(1, INDEX, &program, &format!("out:8 secret:8 value:{leak} --allow-branch check"));
    }
    assert!(build("-g0").unwrap().success());
    expect(1, "debug = \"limited\"", &program, "out:8 secret:8 value:2 --allow-branch check");
}
