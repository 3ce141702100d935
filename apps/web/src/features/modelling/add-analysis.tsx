import type { ReactNode } from "react";
import { useProject } from "../../project";
import { useViews } from "../../project/use-views";
import { SECTIONS } from "../../slots/sections";
import { Link, Page, Section } from "../../ui";
import styles from "./add-analysis.module.css";

export function AddAnalysis(): ReactNode {
  const { href } = useProject();
  const offered = useViews().filter(({ used }) => !used);
  return (
    <Page
      title="Add an analysis"
      description="Every analysis works on the same items and options. It stays in the side bar once the study uses it."
    >
      {offered.length === 0 && <p>This study already uses every analysis.</p>}
      {SECTIONS.filter(({ id }) => offered.some(({ section }) => section === id)).map((section) => (
        <Section key={section.id} title={section.title}>
          <ul className={styles.offers}>
            {offered
              .filter((view) => view.section === section.id)
              .map(({ id, title, icon: Icon, offer }) => (
                <li key={id} className="card stack-tight">
                  <Link className="row" href={href(id)}>
                    <Icon aria-hidden />
                    <strong>{title}</strong>
                  </Link>
                  <span className="muted">{offer}</span>
                </li>
              ))}
          </ul>
        </Section>
      ))}
    </Page>
  );
}
