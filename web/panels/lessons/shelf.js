// The lessons that the page can open, by the names that they have in links.
//
// A built-in lesson is named after its file: `1-plane.json` is `plane`. The name of a lesson from the user's own file is
// `own.` and the whole packed text, so every link to it carries it. Any other name is that of a file beside the site.

import { lessonFromLink, lessonToLink, readLesson } from '../../generated/core.js';
import { load, save } from '../../state/storage.js';
import { readSmallFile } from '../../ui/files.js';

/** @import { Lesson } from '../../generated/core.js' */

const files = /** @type {Record<string, string>} */ (
  import.meta.glob('./data/*.json', { eager: true, query: '?raw', import: 'default' })
);

const OWN = 'own.';
/** The browser keeps this many lessons from files in the list, if their names are no longer than this. */
const [MOST_STORED, LONGEST_STORED] = [8, 50_000];
/** The characters of a title that a study's name takes. */
const MAX_TITLE = 60;

export const NOT_HERE = 'The link names a lesson or a step that is not here.';

/** @param {string} name */
const isOwn = (name) => name.startsWith(OWN);

/** @param {string} text */
const shortened = (text) => [...text].slice(0, MAX_TITLE).join('');

/**
 * What progress and the address call a step: "plane.5". A packed text ends in its checksum.
 * @param {string} name
 * @param {number} number
 */
export const stepKey = (name, number) => `${isOwn(name) ? OWN + name.slice(-8) : name}.${number}`;

/** @param {File} file */
export const nameOfFile = async (file) => OWN + lessonToLink(await readSmallFile(file));

/**
 * Nameless studies take the lesson's title, by which they are found in Recent work and in the history. A solution's
 * name says what it is, and so does that of every edit of it.
 * @param {Lesson} lesson
 */
function withNames(lesson) {
  lesson.steps.forEach(({ study, task }, index) => {
    const place = `${shortened(lesson.title)}, step ${index + 1}`;
    if (study) study.name ||= place;
    if (task) task.solution.name = `${place}, solution`;
  });
  return lesson;
}

/** @param {string} name a path below the site's folder, which may leave out `.json` */
async function hostedLesson(name) {
  const parts = `${name.replace(/\.json$/, '')}.json`.split('/');
  if (parts.some((part) => !part || part.startsWith('.'))) throw new Error(NOT_HERE);
  const response = await fetch(`./${parts.map(encodeURIComponent).join('/')}`, { cache: 'no-cache' }).catch(() => {});
  if (!response?.ok) {
    const answer = response ? `The host answers ${response.status}` : 'There is no answer';
    throw new Error(`${NOT_HERE} ${answer} for ${parts.join('/')}. If you have the lesson as a file, open it below.`);
  }
  return readLesson(await readSmallFile(new File([await response.blob()], parts.join('/'))));
}

/** @param {boolean} isStored false for a page that must store nothing */
export function createShelf(isStored) {
  const lessons = new Map(
    Object.entries(files)
      .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
      .map(([path, text]) => [
        path.replace(/^.*\/(\d+-)?|\.json$/g, ''),
        withNames(readLesson(new TextEncoder().encode(text))),
      ]),
  );
  const builtIn = new Set(lessons.keys());

  /** @param {string} name */
  function addOwn(name) {
    const lesson = withNames(lessonFromLink(name.slice(OWN.length)));
    // It takes the place of its earlier drafts.
    for (const [other, { title }] of lessons) if (isOwn(other) && title === lesson.title) lessons.delete(other);
    lessons.set(name, lesson);
  }

  function addStored() {
    const stored = isStored && load('lessons');
    for (const name of Array.isArray(stored) ? stored : []) {
      try {
        if (!lessons.has(name)) addOwn(name);
      } catch {
        // A damaged entry is left out.
      }
    }
  }

  addStored();
  return {
    /** Those that have been read, in the order of the list. */
    lessons,
    /** @param {string} name */
    isBuiltIn: (name) => builtIn.has(name),
    /** @param {string} name */
    async add(name) {
      if (!isOwn(name)) return void lessons.set(name, withNames(await hostedLesson(name)));
      // Another tab may have stored some.
      addStored();
      addOwn(name);
      const names = [...lessons.keys()].filter((each) => isOwn(each) && each.length <= LONGEST_STORED);
      if (isStored) save('lessons', names.slice(-MOST_STORED));
    },
  };
}
