//! What a link or a copy of the web page opens on. It travels packed and in base64, so that no
//! title or name can be taken for HTML or for part of an address.

use std::io::Write;
use std::path::Path;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::lesson::{self, Lesson, Opened, homework};
use crate::scenario::{self, Contents, InputError, MAX_FILE_BYTES, Overrides, Scenario};
use crate::sim::Round;
use crate::words::grouped;

/// Mail and chat programs cut longer ones short.
const MOST_LINK_LETTERS: usize = 8_000;
const SLOT: [&str; 2] = ["<script id=\"parcel\" type=\"text/plain\">", "</script>"];

/// Reads `round=12&file=…`. Links and pages keep these, so later releases must read them.
pub struct SharePayload(String);

impl SharePayload {
    pub fn of_scenario(scenario: &Scenario, round: Round) -> Self {
        Self::of_text(&scenario::text_of(scenario), round)
    }

    /// The lesson with every network that it names. A homework goes out as the students' copy.
    pub fn of_lesson(lesson: &Lesson) -> Result<Self, InputError> {
        lesson.check_questions()?;
        let text: String = match lesson.is_teachers_copy() {
            true => homework::students_copy(lesson)?.text(),
            false => lesson.text_on_its_own(),
        };
        Ok(Self::of_text(&text, 0))
    }

    fn of_text(text: &str, round: Round) -> Self {
        let mut packer = GzEncoder::new(Vec::new(), Compression::default());
        let packed = packer.write_all(text.as_bytes()).and_then(|()| packer.finish());
        let file: String = BASE64.encode(packed.expect("memory takes any bytes"));
        Self(format!("round={round}&file={file}"))
    }

    /// A payload is read as a file is, under the same limits.
    pub fn open(payload: &str) -> Result<(Opened, Round), InputError> {
        let name = Path::new("The link");
        let within = |error: InputError| error.within(name.display());
        let damaged =
            || within(InputError::new("it is damaged or cut short; ask for the whole of it"));
        if payload.len() as u64 > MAX_FILE_BYTES {
            return Err(within(InputError::new(format!(
                "it is over {} MiB",
                MAX_FILE_BYTES >> 20
            ))));
        }
        let field = |name: &str| payload.split('&').find_map(|field| field.strip_prefix(name));
        let round: Round = field("round=").map_or(Ok(0), str::parse).map_err(|_| damaged())?;
        let bytes = field("file=").and_then(|file| BASE64.decode(file).ok()).ok_or_else(damaged)?;
        let contents = Contents::decode(&bytes).map_err(within)?;
        Ok((lesson::open_contents(&contents, name, &Overrides::default())?, round))
    }

    /// `address` is the page's.
    pub fn link(&self, address: &str) -> Result<String, String> {
        if self.0.len() > MOST_LINK_LETTERS {
            return Err(format!(
                "it would have {} characters, and a link may have {}",
                grouped(self.0.len()),
                grouped(MOST_LINK_LETTERS)
            ));
        }
        Ok(format!("{}#{}", address.split('#').next().unwrap_or_default(), self.0))
    }

    /// `page` with this payload in place of any other.
    pub fn put_into(&self, page: &str) -> Result<String, InputError> {
        let parts = page
            .split_once(SLOT[0])
            .and_then(|(before, rest)| Some((before, rest.split_once(SLOT[1])?.1)));
        let (before, after) = parts.ok_or_else(|| InputError::new("this is not sinrlab's page"))?;
        Ok([before, SLOT[0], &self.0, SLOT[1], after].concat())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::examples;

    const PAGE: &str = include_str!("../../web/page.html");

    fn demo() -> Scenario {
        examples::ALL[0].load(&Overrides::default()).unwrap().scenario
    }

    fn slot_of(page: &str) -> &str {
        page.split_once(SLOT[0]).unwrap().1.split_once(SLOT[1]).unwrap().0
    }

    #[test]
    fn any_title_stays_text_and_a_copy_of_a_copy_holds_only_the_new_parcel() {
        let mut scenario = demo();
        scenario.title = "</script><script>alert(1)</script><!-- &file=#".to_owned();
        scenario.names.insert(5, SLOT[0].to_owned());
        let first = SharePayload::of_scenario(&demo(), 1).put_into(PAGE).unwrap();
        let second = SharePayload::of_scenario(&scenario, 498).put_into(&first).unwrap();
        assert_eq!(second.replace(slot_of(&second), ""), PAGE);
        assert!(slot_of(&second).chars().all(|c| c.is_ascii_alphanumeric() || "=&-_".contains(c)));
        let Ok((Opened::Scenario(loaded), 498)) = SharePayload::open(slot_of(&second)) else {
            panic!()
        };
        assert_eq!(loaded.scenario, scenario);
        assert!(SharePayload::of_scenario(&scenario, 0).put_into("<html></html>").is_err());
    }

    #[test]
    fn a_homework_goes_out_without_its_answers() {
        let homework = lesson::built_in::load(&lesson::built_in::HOMEWORK[0]).unwrap();
        let Ok((Opened::Lesson(sent), _)) =
            SharePayload::open(&SharePayload::of_lesson(&homework).unwrap().0)
        else {
            panic!()
        };
        let keys = |lesson: &Lesson| Vec::from_iter(lesson.steps.iter().map(lesson::key::key_of));
        assert!(sent.is_students_copy && !homework.is_students_copy);
        assert_eq!(keys(&sent), keys(&homework));
    }

    #[test]
    fn a_question_with_no_words_does_not_go_out() {
        let mut lesson = lesson::built_in::load(&lesson::built_in::ALL[0]).unwrap();
        let index = lesson.steps.iter().position(|step| step.question.is_some()).unwrap();
        lesson.steps[index].question.as_mut().unwrap().text.clear();
        let refusal = SharePayload::of_lesson(&lesson).err().unwrap().to_string();
        assert!(refusal.starts_with(&format!("step {}", index + 1)), "{refusal}");
    }

    #[test]
    fn a_link_is_held_to_the_limits_of_a_file() {
        let refusal = |payload: &str| SharePayload::open(payload).err().unwrap().to_string();
        let good = SharePayload::of_scenario(&demo(), 7);
        assert!(
            good.link("https://example.org/a.html#old")
                .unwrap()
                .starts_with("https://example.org/a.html#round=7&file=")
        );
        (1..good.0.len())
            .for_each(|length| assert!(refusal(&good.0[..length]).starts_with("The link")));
        assert!(refusal(&good.0.replace("round=7", "round=-1")).contains("damaged"));
        let bomb = SharePayload::of_text(&" ".repeat(MAX_FILE_BYTES as usize + 1), 0);
        assert!(refusal(&bomb.0).contains("64 MiB"), "{}", refusal(&bomb.0));
        assert!(bomb.link("").unwrap_err().contains("may have 8,000"));
        let crowd = "Scenario(version: 1, nodes: [(id: 1, x: 0, y: 0, rumours: 999999)])";
        assert!(refusal(&SharePayload::of_text(crowd, 0).0).contains("rumours"));
    }

    #[test]
    fn a_link_of_the_first_release_opens() {
        let payload = include_str!("../../tests/fixtures/link-v1.txt");
        let Ok((Opened::Scenario(loaded), 3)) = SharePayload::open(payload.trim()) else {
            panic!()
        };
        assert_eq!((&*loaded.scenario.title, loaded.scenario.stations.len()), ("Two", 2));
    }
}
