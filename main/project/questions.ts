// Answers the window's questions beside the file, so that no field travels to the window for them.
import type { Question } from '../../solver/model/review/questions.ts';
import { answer, gaugeFinding, type KeptFinding } from '../../solver/results/questions/answer.ts';
import type { Answer } from '../../solver/results/questions/answers.ts';
import type { IncrementPlace } from '../../solver/results/run-source.ts';
import type { RunChoice } from './records.ts';
import { sourceOf } from './run-source.ts';
import type { ProjectStore } from './store.ts';

export function answerQuestion(
  store: ProjectStore,
  choice: RunChoice,
  question: Question,
  place: IncrementPlace | undefined,
): Promise<Answer> {
  return answer(sourceOf(store, choice), question, place);
}

export function readGauges(
  store: ProjectStore,
  choice: RunChoice,
): Promise<KeptFinding | undefined> {
  return gaugeFinding(sourceOf(store, choice));
}
