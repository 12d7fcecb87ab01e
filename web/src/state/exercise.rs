//! How far a student has come with an exercise, and the follower's replies that marking it takes.

use inducible_model::{Level, Program, Row};
use inducible_solver::Response;

use super::solving::{Answer, Picture};
use crate::exercise::{Claim, Feedback, Task, mark_claim, mark_optimum, objection, solution};
use crate::rounding::{holds, is_same_point};
use crate::same::Same;
use crate::words::{self, variables};
use crate::worker::{News, Order, Report, Request};

/// With more variables than this, the exercise asks for the optimal value alone.
const MOST_TYPED: usize = 16;
const MOST_CANDIDATES: usize = 8;

/// What the student does.
#[derive(Clone)]
pub enum Attempt {
    Turn(Task),
    Point(Vec<f64>),
    Claim(Claim),
    /// Shows the current task's answer.
    GiveUp,
    /// What was typed is no answer yet, for this reason.
    Unreadable(String),
}

/// Moves whose replies the exercise waits for: those that it may pose, or else that of one try.
pub struct Moves {
    answer: Same<Answer>,
    points: Vec<Vec<f64>>,
}

impl Order for Moves {
    fn request(&self) -> Request {
        Request::Respond(self.answer.program().clone(), self.points.clone())
    }
}

#[derive(Clone, Default)]
pub struct Exercise {
    /// Empty until the exercise is set.
    pub tasks: Vec<Task>,
    pub task: Task,
    pub done: Vec<Task>,
    /// The move of the first task, with a best reply.
    posed: Option<Vec<f64>>,
    /// The inducible region, if it is a finite set.
    region: Vec<Vec<f64>>,
    /// Those of its points that are marked.
    pub found: Vec<Vec<f64>>,
    pub feedback: Option<Feedback>,
    pub asked: Option<Same<Moves>>,
    /// Tries that wait for their turn at the worker.
    queue: Vec<Vec<f64>>,
}

impl Exercise {
    /// Whether the model's whole problem fits a figure.
    pub fn has_figure(program: &Program) -> bool {
        program.visible_variables() == 2 && variables(program, Level::Leader).count() == 1
    }

    pub fn takes_points(program: &Program) -> bool {
        (1..=MOST_TYPED).contains(&program.visible_variables())
    }

    /// The point with the move that the student is to reply to, while that is the task.
    pub fn posed_move(&self) -> Option<&[f64]> {
        self.posed.as_deref().filter(|_| self.task == Task::Reply)
    }

    pub fn plan(&mut self, picture: &Picture) {
        if self.asked.is_some() || (!self.tasks.is_empty() && self.queue.is_empty()) {
            return;
        }
        let points =
            if self.tasks.is_empty() { candidates(&picture.answer) } else { vec![self.queue.remove(0)] };
        self.asked = Some(Same::new(Moves { answer: picture.answer.clone(), points }));
    }

    pub fn hear(&mut self, moves: &Same<Moves>, news: News, picture: &Picture) {
        let responses = match news {
            _ if self.asked.as_ref() != Some(moves) => return,
            News::Report(Report::Responded(responses)) => responses,
            News::Crashed(cause) => vec![Response::Stopped(cause)],
            _ => return,
        };
        self.asked = None;
        if self.tasks.is_empty() {
            self.set(responses, picture);
        } else {
            self.mark(&moves.points[0], &responses[0], &picture.answer);
        }
    }

    pub fn apply(&mut self, attempt: Attempt, picture: &Picture) {
        let (program, outcome) = (picture.answer.program(), &picture.answer.outcome);
        match attempt {
            _ if self.tasks.is_empty() => {}
            Attempt::Turn(task) => {
                (self.task, self.feedback, self.asked, self.queue) = (task, None, None, Vec::new())
            }
            Attempt::Point(mut point) => {
                for truth in self.posed.iter().chain(&self.region).chain(&outcome.values) {
                    point = Feedback::unrounded(program, &point, truth);
                }
                self.queue.push(program.complete(&point));
            }
            Attempt::Claim(claim) => self.conclude(mark_claim(program, outcome, claim)),
            // A task that was done in the figure leaves its fields empty.
            Attempt::Unreadable(_) if self.done.contains(&self.task) => {}
            Attempt::Unreadable(reason) => self.feedback = Some(Feedback::wrong(reason, None)),
            Attempt::GiveUp => {
                let feedback = match (self.task, &self.posed) {
                    (Task::Reply, Some(posed)) => replies(program, posed),
                    (Task::Region, _) => {
                        self.found = self.region.clone();
                        let points: Vec<_> =
                            self.region.iter().map(|point| words::point(program, point)).collect();
                        Feedback::right(format!("The inducible region is {}.", points.join(", ")), None)
                    }
                    _ => solution(program, outcome),
                };
                self.conclude(feedback);
            }
        }
    }

    fn set(&mut self, responses: Vec<Response>, picture: &Picture) {
        self.posed = responses.into_iter().find_map(|response| match response {
            Response::Accepted(point) | Response::Rejected { point, .. } => Some(point),
            _ => None,
        });
        let geometry = picture.geometry().filter(|_| Exercise::has_figure(picture.answer.program()));
        self.region = geometry.and_then(|geometry| geometry.inducible_points()).unwrap_or_default();
        self.tasks.extend(self.posed.as_ref().map(|_| Task::Reply));
        self.tasks.extend(self.region.first().map(|_| Task::Region));
        self.tasks.push(Task::Optimum);
        self.task = self.tasks[0];
    }

    fn mark(&mut self, tried: &[f64], response: &Response, answer: &Answer) {
        let program = answer.program();
        if let Some(reason) = objection(program, self.task, tried, response) {
            return self.feedback = Some(Feedback::wrong(reason, Some(tried)));
        }
        match self.task {
            Task::Reply => self.conclude(replies(program, tried)),
            Task::Optimum => self.conclude(mark_optimum(program, &answer.outcome, tried)),
            Task::Region => {
                if !self.found.iter().any(|found| is_same_point(found, tried)) {
                    self.found.push(tried.to_vec());
                }
                let said = format!("{} can happen.", words::point(program, tried));
                match self.region.len().saturating_sub(self.found.len()) {
                    0 => self.conclude(Feedback::right(format!("{said} That is the whole region."), None)),
                    left => {
                        self.feedback = Some(Feedback::right(format!("{said} {left} more to find."), None))
                    }
                }
            }
        }
    }

    fn conclude(&mut self, feedback: Feedback) {
        if feedback.is_right && !self.done.contains(&self.task) {
            self.done.push(self.task);
        }
        self.feedback = Some(feedback);
    }
}

fn replies(program: &Program, point: &[f64]) -> Feedback {
    let reply = words::choice(program, Level::Follower, point);
    Feedback::right(
        format!("{} can do no better than {reply}.", words::follower_at(program, point)),
        Some(point),
    )
}

/// Moves to pose, the most telling first. The masters' moves tempt the leader. The optimal one would tell too much.
fn candidates(answer: &Answer) -> Vec<Vec<f64>> {
    let (program, outcome) = (answer.program(), &answer.outcome);
    if !Exercise::takes_points(program) || variables(program, Level::Follower).next().is_none() {
        return Vec::new();
    }
    let best = outcome.limit.as_ref().or(outcome.values.as_ref());
    let is_best = |point: &[f64]| {
        best.is_some_and(|best| {
            variables(program, Level::Leader).all(|at| is_same_point(&[best[at]], &[point[at]]))
        })
    };
    let masters =
        outcome.iterations.iter().filter(|it| it.probe.is_none()).filter_map(|it| it.master.clone());
    let neighbours = best.into_iter().flat_map(|best| {
        let shifts = variables(program, Level::Leader).flat_map(|index| [(index, -1.0), (index, 1.0)]);
        shifts.map(|(index, shift)| {
            let mut point = best.clone();
            point[index] = (point[index] + shift).round();
            program.complete(&point)
        })
    });
    let origin = program.model().variables.iter().map(|it| 0_f64.max(it.lower).min(it.upper)).collect();
    let others = masters.chain(neighbours).filter(|point| !is_best(point) && is_allowed(program, point));
    let origin = Some(origin).filter(|origin: &Vec<f64>| is_allowed(program, origin));
    others.take(MOST_CANDIDATES).chain(origin).chain(best.cloned()).collect()
}

/// Whether a move keeps the leader's rows that no reply has a part in.
fn is_allowed(program: &Program, point: &[f64]) -> bool {
    let model = program.model();
    let is_own = |row: &&Row| {
        row.level == Level::Leader
            && row.terms.iter().all(|term| model.variables[term.0].level == Level::Leader)
    };
    let mut own = model.rows[..program.visible_rows()].iter().filter(is_own);
    own.all(|row| holds(&row.terms, row.lower, row.upper, point))
}
