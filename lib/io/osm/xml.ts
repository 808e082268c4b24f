import { fileError } from '../errors.js';
import { plainNumber } from '../tables/cells.js';
import { followXml } from '../xml.js';
import type { Extract, Way } from './extract.js';

export async function readOsmXml(extract: Extract, text: string): Promise<void> {
  let way: Way | undefined;
  const degrees = (value = ''): number => plainNumber(value.trim());
  await followXml(extract.path, text, 'OSM', (line) => ({
    open(element, xml): void {
      const whole = (name: string): number => {
        if (/^\s*-?\d{1,15}\s*$/.test(xml[name] ?? '')) return Number(xml[name]);
        throw fileError(extract.path, line(), `this <${element}> needs a whole number as its ${name}.`);
      };
      if (element === 'osm' && xml.copyright && !/OpenStreetMap/i.test(xml.copyright))
        extract.copyright = xml.copyright;
      // Editors keep what was deleted until it is uploaded.
      if (xml.action === 'delete' || xml.visible === 'false') return;
      if (element === 'node') extract.addPoint(whole('id'), degrees(xml.lon), degrees(xml.lat));
      else if (element === 'way') way = { id: whole('id'), points: [], tags: {} };
      else if (way && element === 'tag') way.tags[xml.k?.trim() ?? ''] = xml.v?.trim();
      else if (way && element === 'nd') {
        way.points.push(whole('ref'));
        // Overpass can put the positions in the way itself.
        if (xml.lat !== undefined) extract.addPoint(whole('ref'), degrees(xml.lon), degrees(xml.lat));
      }
    },
    close(element): void {
      if (element !== 'way' || !way) return;
      extract.addWay(way);
      way = undefined;
    },
  }));
}
