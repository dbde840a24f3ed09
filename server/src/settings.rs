//! The server's settings, declared once. The extension's manifest and the docs are tested against this table.

use std::time::Duration;

use resolvent_solver::Engine;
use resolvent_syntax::Spelling;
use serde_json::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SolveOn {
    Save,
    Type,
    Request,
}

macro_rules! settings {
    ($($field:ident: $type:ty = $default:expr, $name:literal, $expected:literal, $read:expr;)*) => {
        #[derive(Clone, Debug, PartialEq)]
        pub struct Settings { $(pub $field: $type,)* }

        impl Default for Settings {
            fn default() -> Settings {
                Settings { $($field: $default,)* }
            }
        }

        impl Settings {
            #[cfg(test)]
            const NAMES: &[&str] = &[$($name,)*];

            /// Takes the settings that `json` holds. Returns a complaint for each wrong one, which keeps its value.
            pub fn update(&mut self, json: &Value) -> Vec<String> {
                let json = json.get("resolvent").unwrap_or(json);
                let mut complaints = Vec::new();
                $(if let Some(value) = lookup(json, $name) {
                    let read: fn(&Value) -> Option<$type> = $read;
                    match read(value) {
                        Some(value) => self.$field = value,
                        None => complaints.push(format!("The setting resolvent.{} must be {}, not {value}.", $name, $expected)),
                    }
                })*
                complaints
            }
        }
    };
}

settings! {
    engine: Engine = Engine::Auto, "engine", "the name of an engine", |value| value.as_str()?.parse().ok();
    time_limit: Option<Duration> = Some(Duration::from_secs(10)), "timeLimit", "a number of seconds",
        |value| time_limit(value.as_f64()?);
    memory_limit: u64 = 4096, "memoryLimit", "a positive number of MiB", |value| value.as_u64().filter(|&mib| mib > 0);
    order: String = "natural".into(), "order", "a text", text;
    number_true: bool = false, "numberTrue", "true or false", Value::as_bool;
    threads: usize = 0, "threads", "a whole number", |value| value.as_u64()?.try_into().ok();
    external_command: String = String::new(), "external.command", "a text", text;
    external_scratch: String = String::new(), "external.scratch", "a text", text;
    solve_on: SolveOn = SolveOn::Save, "solveOn", "save, type or request",
        |value| choice(value, &[("save", SolveOn::Save), ("type", SolveOn::Type), ("request", SolveOn::Request)]);
    hint_numbers: bool = true, "inlayHints.clauseNumbers", "true or false", Value::as_bool;
    hint_names: bool = true, "inlayHints.names", "true or false", Value::as_bool;
    spelling: Spelling = Spelling::Keep, "format.operators", "keep, ascii or unicode",
        |value| choice(value, &[("keep", Spelling::Keep), ("ascii", Spelling::Ascii), ("unicode", Spelling::Unicode)]);
}

impl Settings {
    /// An external command selects its engine, unless another is named.
    pub fn chosen_engine(&self) -> Engine {
        let has_command = !self.external_command.trim().is_empty();
        if self.engine == Engine::Auto && has_command { Engine::External } else { self.engine }
    }

    /// Whether a verdict found under these settings is the one that `other` would give.
    pub fn solves_like(&self, other: &Settings) -> bool {
        (self.engine, &self.order, self.number_true, &self.external_command)
            == (other.engine, &other.order, other.number_true, &other.external_command)
    }
}

/// A limit of that many seconds, where 0 is no limit. `None` if it is no length of time.
pub fn time_limit(seconds: f64) -> Option<Option<Duration>> {
    const CENTURY: f64 = 3e9;
    Duration::try_from_secs_f64(seconds.min(CENTURY))
        .ok()
        .filter(|_| !seconds.is_nan())
        .map(|limit| (!limit.is_zero()).then_some(limit))
}

/// A dotted name may be one key, or a path of keys.
fn lookup<'a>(json: &'a Value, name: &str) -> Option<&'a Value> {
    let flat = json.get(name).or_else(|| json.get(format!("resolvent.{name}")));
    flat.or_else(|| name.split('.').try_fold(json, |json, key| json.get(key))).filter(|value| !value.is_null())
}

fn text(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned)
}

fn choice<T: Copy>(value: &Value, choices: &[(&str, T)]) -> Option<T> {
    choices.iter().find(|(name, _)| value == name).map(|found| found.1)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn project_file(path: &str) -> String {
        std::fs::read_to_string(format!("{}/../{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    }

    #[test]
    fn the_manifest_and_the_docs_have_every_setting_with_its_default() {
        let manifest: Value = serde_json::from_str(&project_file("vscode-extension/package.json")).unwrap();
        let sections = &manifest["contributes"]["configuration"];
        let sections = sections.as_array().map_or(std::slice::from_ref(sections), Vec::as_slice);
        let declared =
            |name: &str| sections.iter().find_map(|section| section["properties"].get(format!("resolvent.{name}")));
        let docs = project_file("docs/settings.md");
        for name in Settings::NAMES {
            let default = &declared(name).unwrap_or_else(|| panic!("{name} is not in the manifest"))["default"];
            let mut settings = Settings::default();
            assert_eq!(settings.update(&json!({ *name: default })), [""; 0]);
            assert_eq!(settings, Settings::default(), "{name}");
            let row = docs.lines().find(|line| line.starts_with(&format!("| `{name}` |"))).expect(name);
            assert!(row.contains(&format!("| `{default}` |")), "{row}");
        }
        assert_eq!(declared("engine").unwrap()["enum"], json!(Engine::ALL.map(Engine::name)));
    }

    #[test]
    fn a_wrong_value_is_named_and_the_others_apply() {
        let mut settings = Settings::default();
        let complaints = settings.update(&json!({"resolvent": {"timeLimit": -1, "external": {"command": "kissat"}}}));
        assert_eq!(complaints, ["The setting resolvent.timeLimit must be a number of seconds, not -1."]);
        assert_eq!((settings.time_limit, settings.chosen_engine()), (Settings::default().time_limit, Engine::External));
    }
}
