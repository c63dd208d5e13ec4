/** The one menu that holds every type of feature. */
import { featureTypes, type FeatureType } from '../../shared/history/feature.ts';
import { openMenu } from '../ui/menu.ts';
import { catalogue, GROUPS } from './catalogue.ts';
import type { FeatureEditor } from './feature-editor.ts';

export function openFeatureMenu(anchor: Element, editor: FeatureEditor): void {
  const types = Object.keys(catalogue) as FeatureType[];
  const item = (type: FeatureType) => ({
    label: featureTypes[type].label,
    icon: catalogue[type].icon,
    run: () => editor.begin(type),
  });
  const sections = GROUPS.map((title) => ({
    title,
    items: types.filter((type) => catalogue[type].group === title).map(item),
  }));
  openMenu(anchor, sections, { columns: 4 });
}
