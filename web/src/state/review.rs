//! What a second worker finds out once an answer is on the screen: its proof, and the other reading's answer.

use inducible_model::{Level, Program, Reading};
use inducible_solver::{Certainty, Method, Outcome, Proving, Status};

use super::solving::{Answer, Question, Solving};
use crate::rounding::is_same_point;
use crate::same::Same;
use crate::words::variables;
use crate::worker::{News, Order, Report, Request};

pub struct Job {
    question: Same<Question>,
    /// `None` if there is nothing to prove.
    proving: Option<Proving>,
    compares: bool,
}

impl Order for Job {
    /// A drag or a burst of typing replaces the job before it starts.
    const DELAY_MS: u32 = 200;

    fn request(&self) -> Request {
        let (program, mut settings) =
            (Program::clone(&self.question.program), self.question.settings.clone());
        let proof = self.proving.map(|proving| {
            settings.proving = proving;
            settings
        });
        let other = self.compares.then(|| other_reading(program.reading()));
        Request::Review { program, proof, other }
    }
}

pub fn other_reading(reading: Reading) -> Reading {
    if reading == Reading::Pessimistic { Reading::Optimistic } else { Reading::Pessimistic }
}

#[derive(Clone, Default)]
pub struct Review {
    pub job: Option<Same<Job>>,
    /// The last question for which a job was set.
    question: Option<Same<Question>>,
    /// The outcome in the other reading if it differs, and the question that it is to.
    pub other: Option<(Same<Question>, Same<Outcome>)>,
}

impl Review {
    pub fn plan(&mut self, solving: &Solving) {
        self.job.take_if(|job| Some(&job.question) != solving.question.as_ref());
        let is_due = solving.is_answered() && solving.job.is_none() && self.question != solving.question;
        let Some(answer) = solving.answer.as_ref().filter(|_| is_due) else { return };
        let (question, program) = (answer.question.clone(), answer.program());
        let proving = is_proved_unasked(answer).then_some(Proving::Auto);
        let is_small = Proving::Auto.applies_to(program) && answer.outcome.certainty.is_some();
        let compares = is_small && variables(program, Level::Follower).next().is_some();
        self.other.take_if(|_| !compares);
        self.question = Some(question.clone());
        self.job = (proving.is_some() || compares).then(|| Same::new(Job { question, proving, compares }));
    }

    /// Runs the exact stage, however large the model.
    pub fn prove(&mut self, answer: &Answer) {
        let question = answer.question.clone();
        self.job = Some(Same::new(Job { question, proving: Some(Proving::Always), compares: false }));
    }

    pub fn proving(&self) -> Option<Proving> {
        self.job.as_ref()?.proving
    }

    /// Whether a proof is being sought, or will be once the picture is drawn.
    pub fn awaits_proof(&self, solving: &Solving) -> bool {
        let is_ahead = solving.job.is_some() && self.question != solving.question;
        self.proving().is_some() || (is_ahead && solving.answer.as_deref().is_some_and(is_proved_unasked))
    }

    /// Returns what to tell the user, if the proof that they asked for was not found.
    pub fn hear(&mut self, job: &Same<Job>, news: News, solving: &mut Solving) -> Option<String> {
        self.job.as_ref().filter(|&current| current == job)?;
        let failure = match news {
            News::Report(Report::Solved(outcome)) => {
                let is_stopped = outcome.status == Status::Stopped;
                let reason = if is_stopped { outcome.reason.clone() } else { outcome.notes.last().cloned() };
                let failure =
                    (outcome.certainty != Some(Certainty::Proved)).then(|| reason.unwrap_or_default());
                if !is_stopped {
                    solving.revise(*outcome);
                }
                failure
            }
            News::Report(Report::Compared(outcome)) => {
                let differs = solving.answer.as_ref().is_some_and(|answer| differ(&answer.outcome, &outcome));
                self.other = differs.then(|| (job.question.clone(), Same::new(*outcome)));
                None
            }
            News::Report(Report::Done) => {
                self.job = None;
                None
            }
            News::Crashed(cause) => {
                self.job = None;
                Some(format!("The exact stage crashed ({cause})."))
            }
            _ => None,
        };
        let failure = failure.filter(|_| job.proving == Some(Proving::Always))?;
        Some(format!("No proof was found, so the answer stays as it was. {failure}"))
    }
}

fn differ(one: &Outcome, other: &Outcome) -> bool {
    let is_same_value =
        one.objective.zip(other.objective).is_none_or(|(one, other)| is_same_point(&[one], &[other]));
    other.certainty.is_some() && (one.status != other.status || !is_same_value)
}

fn is_proved_unasked(answer: &Answer) -> bool {
    let was_deferred = answer.question.settings.proving == Proving::Deferred;
    was_deferred && Proving::Auto.applies_to(answer.program()) && can_prove(answer)
}

/// Whether an answer makes a claim that is not proved yet.
pub fn can_prove(answer: &Answer) -> bool {
    let outcome = &answer.outcome;
    outcome.method != Method::Original
        && outcome.certainty.is_some_and(|certainty| certainty != Certainty::Proved)
}
