// html-webpack-plugin 3's tags: `closeTag` where later ones have `voidTag`, and scripts in the body.

export interface Tag {
  tagName: string;
  attributes?: Record<string, unknown>;
  voidTag?: boolean;
  closeTag?: boolean;
  meta?: object;
}

export interface TagGroups {
  headTags: Tag[];
  bodyTags: Tag[];
}

export interface OldTagGroups {
  head: Tag[];
  body: Tag[];
}

const isDeferredScript = ({ tagName, attributes }: Tag): boolean =>
  tagName === "script" && Boolean(attributes?.src) && Boolean(attributes?.defer || attributes?.type === "module");

/**
 * Later versions put deferred scripts in the head. They are shown in the body, where old plugins look for them.
 * The returned function takes the plugin's answer; if it has moved or replaced a script, they all stay in the body,
 * since an inlined script cannot be deferred.
 */
export function showTags(
  groups: TagGroups,
  isInjectedIntoHead: boolean,
): [OldTagGroups, (answer: OldTagGroups) => void] {
  for (const tag of [...groups.headTags, ...groups.bodyTags]) tag.closeTag ??= !tag.voidTag;
  const moved = isInjectedIntoHead ? [] : groups.headTags.filter(isDeferredScript);
  const body = [...moved, ...groups.bodyTags];
  const place = groups.headTags.indexOf(moved[0]);

  const accept = (answer: OldTagGroups): void => {
    const isUntouched = answer.body.length === body.length && body.every((tag, index) => tag === answer.body[index]);
    const goBack = isUntouched && moved.every(isDeferredScript) ? moved : [];
    const head = [...answer.head];
    head.splice(Math.max(place, 0), 0, ...goBack);
    // In place, since a template may hold these arrays.
    groups.headTags.splice(0, Infinity, ...head.map(toNewTag));
    groups.bodyTags.splice(0, Infinity, ...answer.body.slice(goBack.length).map(toNewTag));
  };
  return [{ head: groups.headTags.filter((tag) => !moved.includes(tag)), body: [...body] }, accept];
}

function toNewTag(tag: Tag): Tag {
  return Object.assign(tag, {
    voidTag: tag.voidTag ?? !tag.closeTag,
    attributes: tag.attributes ?? {},
    meta: tag.meta ?? {},
  });
}

/** Version 3 made its tags after a plugin could change the lists of files. Later ones have made them by then. */
export function followFileList(groups: TagGroups, attribute: "src" | "href", before: string[], after: string[]): void {
  if (before.join() === after.join()) return;
  const isListed = (tag: Tag): boolean => before.includes(tag.attributes?.[attribute] as string);
  const list =
    [groups.headTags, groups.bodyTags].find((tags) => tags.some(isListed)) ??
    (attribute === "src" ? groups.bodyTags : groups.headTags);
  const existing = list.filter(isListed);
  const blank: Tag =
    attribute === "src"
      ? { tagName: "script", voidTag: false }
      : { tagName: "link", voidTag: true, attributes: { rel: "stylesheet" } };
  const model = existing[0] ?? blank;
  const tags = after.map(
    (url) =>
      existing.find((tag) => tag.attributes?.[attribute] === url) ??
      toNewTag({ ...model, attributes: { ...model.attributes, [attribute]: url } }),
  );
  const place = existing.length > 0 ? list.indexOf(existing[0]) : list.length;
  const others = list.filter((tag) => !isListed(tag));
  list.splice(0, Infinity, ...others.slice(0, place), ...tags, ...others.slice(place));
}
