//! Breeding one generation from the last (the paper's Algorithm 1), a few children at a time.

use std::hint::select_unpredictable;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::breaks::{self, EqualBreaks};
use super::crossover::OrderCrossover;
use super::gene::Gene;
use super::population::{Population, SavedMembers};
use super::score::Score;
use super::selection::Selector;
use crate::algorithms::NeighbourLists;
use crate::algorithms::distances::{Distances, with_distances};
use crate::algorithms::random::{self, Draws, Probability};
use crate::algorithms::{
    Breaks, Counts, Crossover, Mutation, Parameters, Progress, Random, STEP_WORK, SearchInput,
    StepBudget, ensure,
};
use crate::problem::{Archive, Goal, Problem, Solution};

/// Up to this many cities, or this many genes in all, the first population is drawn at the start.
/// A larger one takes too long for that: it is drawn in steps, and each member is an evaluation.
const SMALL_CITIES: usize = 256;
const SMALL_GENES: usize = 1 << 20;
/// The work of drawing and measuring a member, for each city.
const DRAW_WORK: u64 = 16;

/// What has changed a child. One whose break has moved counts as that alone.
const OPERATORS: [&str; 4] = ["crossover", "mutation", "crossover + mutation", "break"];
/// So many of the worst members give way to constructed ones when the moves become near.
const CONSTRUCTED: usize = 8;

/// An algorithm's own operators, which hold unless a flag replaces them.
#[derive(Clone, Copy)]
pub struct Variant {
    pub crossover: Crossover,
    pub mutation: Mutation,
    pub mutation_rate: f64,
}

/// A population, and the next one as far as it has been bred.
pub struct Evolution<G> {
    /// What the scores measure.
    pub goal: Goal,
    pub population: Population<G>,
    /// How many places of `population` are taken: all, once the first one has been drawn.
    members: usize,
    /// The generator from which all members but the first were drawn, until they are replaced.
    drawn_from: Option<Random>,
    cities: usize,
    next: Population<G>,
    /// How many places of `next` are taken.
    filled: usize,
    /// Under `--moves near`.
    pub neighbours: Option<Arc<NeighbourLists>>,
    variant: Variant,
    operators: Operators,
    selector: Selector,
    equal_breaks: EqualBreaks,
    order_crossover: OrderCrossover<G>,
    ranking: Vec<(Score, usize)>,
    /// Reused to hand solutions to the archive without allocating.
    buffer: Solution,
}

#[derive(Clone, Copy)]
struct Operators {
    elite: usize,
    crossover: Crossover,
    second_donates: Probability,
    mutation: Mutation,
    mutates: Probability,
    breaks: Breaks,
    break_moves: Probability,
}

#[derive(Serialize, Deserialize)]
pub struct SavedEvolution {
    population: SavedMembers,
    next: SavedMembers,
    /// The members after those of `population`, which are drawn again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    drawn: Option<Drawn>,
}

#[derive(Serialize, Deserialize)]
struct Drawn {
    random: Random,
    members: usize,
}

impl<G: Gene> Evolution<G> {
    fn blank(problem: &Problem, parameters: &Parameters, variant: Variant) -> Self {
        Self {
            goal: problem.goal,
            population: Population::blank(problem, parameters.population),
            members: 0,
            drawn_from: None,
            cities: problem.cities(),
            next: Population::blank(problem, parameters.population),
            filled: 0,
            neighbours: NeighbourLists::of(problem, parameters),
            variant,
            operators: Operators {
                elite: parameters.elite,
                crossover: parameters.crossover.unwrap_or(variant.crossover),
                second_donates: Probability::new(parameters.crossover_rate),
                mutation: parameters.mutation.unwrap_or(variant.mutation),
                mutates: Probability::new(
                    parameters.mutation_rate.unwrap_or(variant.mutation_rate),
                ),
                breaks: parameters.breaks,
                break_moves: Probability::new(parameters.break_rate),
            },
            selector: Selector::new(parameters),
            equal_breaks: EqualBreaks::new(problem),
            order_crossover: OrderCrossover::new(problem.cities()),
            ranking: Vec::new(),
            buffer: Solution::default(),
        }
    }

    /// A random population. A given solution is its first member.
    pub fn start(
        &SearchInput { problem, parameters, given }: &SearchInput,
        variant: Variant,
        random: &mut Random,
    ) -> (Self, Progress) {
        let mut this = Self::blank(problem, parameters, variant);
        let first = given.cloned().unwrap_or_else(|| this.draw(problem, random));
        this.add_member(problem, &first);
        this.drawn_from = Some(random.clone());
        let mut progress = Progress::new(problem, first);
        let genes = parameters.population * (problem.stops().len() + problem.salesmen);
        while this.members < parameters.population && (!this.is_packed() || genes <= SMALL_GENES) {
            this.draw_members(problem, &mut progress, u64::MAX, random);
        }
        this.measure_diversity(problem, &mut progress);
        (this, progress)
    }

    /// The same members under other parameters. A smaller population keeps the fittest, and a
    /// larger one has copies. The children of an unfinished generation are lost, but for the best.
    pub fn steered(
        &self,
        problem: &Problem,
        parameters: &Parameters,
        progress: &mut Progress,
        random: &mut Random,
    ) -> Self {
        let (mut new, size) =
            (Self::blank(problem, parameters, self.variant), parameters.population);
        let mut ranked: Vec<_> = (0..self.members).collect();
        ranked.sort_by_key(|&member| self.population.scores[member]);
        for (member, &original) in (0..size).zip(ranked.iter().cycle()) {
            new.population.copy(member, &self.population, original);
        }
        (new.goal, new.members) = (self.goal, size);
        new.population.replace(size - 1, &progress.archive.best().solution, problem, new.goal);
        let constructs = new.neighbours.is_some() && self.neighbours.is_none();
        for member in
            (0..size - 1).rev().take(if constructs { CONSTRUCTED.min(size / 2) } else { 0 })
        {
            let solution = new.draw(problem, random);
            new.population.replace(member, &solution, problem, new.goal);
            progress.archive.offer(problem, &solution);
        }
        new.selector.prepare(&new.population.scores);
        new.measure_diversity(problem, progress);
        new
    }

    pub fn measure_diversity(&self, problem: &Problem, progress: &mut Progress) {
        progress.diagnostics.measure_diversity(
            problem,
            progress.generations,
            self.members,
            |member| {
                let mut solution = Solution::default();
                self.population.chromosome(member).write_to(&mut solution);
                solution
            },
        );
    }

    /// A member of the first population.
    fn draw(&self, problem: &Problem, random: &mut Random) -> Solution {
        if let Some(lists) = &self.neighbours {
            return lists.construct(problem, random);
        }
        with_distances!(problem, distances => breaks::random_solution(problem, distances, random))
    }

    fn add_member(&mut self, problem: &Problem, solution: &Solution) {
        self.population.replace(self.members, solution, problem, self.goal);
        self.members += 1;
    }

    /// Adds up to `most` members to the first population, and stops at a new best solution.
    fn draw_members(
        &mut self,
        problem: &Problem,
        progress: &mut Progress,
        most: u64,
        random: &mut Random,
    ) {
        for _ in 0..most.min((self.population.size() - self.members) as u64) {
            let solution = self.draw(problem, random);
            self.add_member(problem, &solution);
            if progress.archive.offer(problem, &solution) {
                break;
            }
        }
        if self.is_drawn() {
            progress.average = self.population.average();
            self.measure_diversity(problem, progress);
        }
    }

    /// Scores every member again if the goal has changed, as it does between stages of `front`.
    pub fn set_goal(&mut self, problem: &Problem, goal: Goal) {
        if std::mem::replace(&mut self.goal, goal) != goal {
            (0..self.members).for_each(|member| self.population.rescore(member, problem, goal));
            (0..self.filled).for_each(|member| self.next.rescore(member, problem, goal));
            self.selector.prepare(&self.population.scores);
        }
    }

    /// Breeds some children, and says whether they completed a generation.
    pub fn step(
        &mut self,
        problem: &Problem,
        progress: &mut Progress,
        budget: &StepBudget,
        random: &mut Random,
    ) -> bool {
        if !self.is_drawn() {
            let most = budget.evaluations.min(STEP_WORK / (DRAW_WORK * self.cities as u64)).max(1);
            let before = self.members;
            self.draw_members(problem, progress, most, random);
            progress.count_evaluations((self.members - before) as u64);
            return false;
        }
        if self.filled == 0 {
            self.selector.prepare(&self.population.scores);
            self.copy_elite();
        }
        with_distances!(problem, distances => {
            let child_work = problem.cities() as u64 * distances.work() + 2 * self.selector.work();
            let vacant = (self.next.size() - self.filled) as u64;
            let children = vacant.min(budget.evaluations).min(STEP_WORK / child_work).max(1);
            let (first, mut counts) = (self.filled, [Counts::default(); OPERATORS.len()]);
            for _ in 0..children {
                let changes = self.breed(problem, distances, random);
                let donor = self.next.scores[self.filled];
                progress.copies += u64::from(changes == 0);
                let is_best = changes > 0 && {
                    let is_best = self.evaluate(problem, distances, &mut progress.archive);
                    let counts = &mut counts[(changes - 1).min(OPERATORS.len() - 1)];
                    counts.tried += 1;
                    // Seldom true once a population has settled.
                    if self.next.scores[self.filled] < donor {
                        counts.credit(donor.value() - self.next.scores[self.filled].value());
                    }
                    is_best
                };
                self.filled += 1;
                if is_best {
                    break;
                }
            }
            progress.count_evaluations((self.filled - first) as u64);
            progress.diagnostics.count(&OPERATORS, &counts, 1);
        });
        let complete = self.filled == self.next.size();
        if complete {
            std::mem::swap(&mut self.population, &mut self.next);
            (self.filled, self.drawn_from) = (0, None);
        }
        complete
    }

    fn copy_elite(&mut self) {
        self.population.rank(self.operators.elite, &mut self.ranking);
        for &(_, member) in &self.ranking {
            self.next.copy(self.filled, &self.population, member);
            self.filled += 1;
        }
    }

    /// Writes a child in the next vacant place, with its donor's score. Returns a bit for each of
    /// crossover, mutation and a moved break that may have changed it.
    #[inline]
    fn breed(
        &mut self,
        problem: &Problem,
        distances: impl Distances,
        random: &mut Random,
    ) -> usize {
        let Self { population, operators, .. } = self;
        let first = self.selector.select(&population.scores, random);
        let second = self.selector.select(&population.scores, random);
        let mut draws = Draws::new(random);
        let swapped = draws.happens(operators.second_donates);
        let (donor, other) = select_unpredictable(swapped, (second, first), (first, second));

        self.next.copy(self.filled, population, donor);
        let (order, counts) = self.next.parts_mut(self.filled);
        // Crossing equal orders changes nothing, and a converged population has little else.
        let other = population.chromosome(other).order;
        let mut changes = usize::from(population.chromosome(donor).order != other);
        if changes > 0 {
            let kept = operators.crossover.kept(order.len(), Draws::new(random));
            self.order_crossover.cross(order, other, kept);
        }
        if draws.happens(operators.mutates) {
            match &self.neighbours {
                Some(lists) => operators.mutation.apply_near(order, lists, random),
                None => operators.mutation.apply(order, random),
            }
            changes |= 2;
        }
        match operators.breaks {
            Breaks::Inherit if draws.happens(operators.break_moves) => {
                breaks::shift(counts, problem, Draws::new(random));
                changes |= 4;
            }
            Breaks::Equal if changes > 0 => self.equal_breaks.apply(order, counts, distances),
            _ => {}
        }
        changes
    }

    /// Scores the newest child, and says whether it is the best solution so far.
    #[inline]
    fn evaluate(
        &mut self,
        problem: &Problem,
        distances: impl Distances,
        archive: &mut Archive,
    ) -> bool {
        let child = self.next.chromosome(self.filled);
        let lengths = child.measure(problem, distances);
        let is_best = archive.wants(problem, &lengths) && {
            child.write_to(&mut self.buffer);
            archive.offer(problem, &self.buffer)
        };
        self.next.score(self.filled, &lengths, problem, self.goal);
        is_best
    }

    /// Whether the first population is complete.
    pub fn is_drawn(&self) -> bool {
        self.members == self.population.size()
    }

    /// Whether it is saved in the compact form.
    pub fn is_packed(&self) -> bool {
        self.cities > SMALL_CITIES
    }

    pub fn save(&self) -> SavedEvolution {
        let encode = |population: &Population<G>, count| match self.is_packed() {
            true => population.pack(count, self.cities),
            false => population.encode(count),
        };
        let random = self.drawn_from.clone().filter(|_| self.is_packed());
        let drawn = random.map(|random| Drawn { random, members: self.members - 1 });
        let population = encode(&self.population, if drawn.is_some() { 1 } else { self.members });
        SavedEvolution { population, next: encode(&self.next, self.filled), drawn }
    }

    pub fn restore(
        problem: &Problem,
        parameters: &Parameters,
        variant: Variant,
        saved: &SavedEvolution,
    ) -> Result<Self, String> {
        let mut this = Self::blank(problem, parameters, variant);
        this.members = this.population.decode(&saved.population, problem, this.goal)?;
        this.filled = this.next.decode(&saved.next, problem, this.goal)?;
        if let Some(Drawn { random, members }) = &saved.drawn {
            let fits = this.members == 1 && *members < parameters.population;
            ensure(fits, "the population has the wrong size")?;
            let mut random = random::validated(random.clone())?;
            this.drawn_from = Some(random.clone());
            for _ in 0..*members {
                let solution = this.draw(problem, &mut random);
                this.add_member(problem, &solution);
            }
        }
        let sound = match this.is_drawn() {
            true => this.filled < this.members,
            false => this.filled == 0 && this.drawn_from.is_some(),
        };
        ensure(sound, "the population has the wrong size")?;
        this.selector.prepare(&this.population.scores);
        Ok(this)
    }
}
