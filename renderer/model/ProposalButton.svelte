<!-- Accepts the contact pairs that are proposed for two parts, and shows them under the pointer. -->
<script lang="ts">
  import type { ContactProposal } from '../../solver/model/contact-proposals.ts';
  import Button from '../ui/Button.svelte';
  import { proposalInWords } from './contact-problems.ts';
  import { getEditor } from './editor.svelte.ts';
  import { listIcons } from './list-icons.ts';

  interface Props {
    proposals: readonly ContactProposal[];
  }

  const { proposals }: Props = $props();
  const editor = getEditor();

  const faces = $derived(proposals.map((own) => proposalInWords(own, editor.document)).join('. '));
  const show = (): void => void (editor.shownProposals = proposals);
  const hide = (): void => void (editor.shownProposals = undefined);
</script>

{#if !editor.isReadOnly}
  <Button
    icon={listIcons.contacts}
    title="Lets them press, slide and part. {faces}."
    onclick={() => editor.addContacts(proposals)}
    onpointerenter={show}
    onpointerleave={hide}
    onfocus={show}
    onblur={hide}
  >
    Add contact
  </Button>
{/if}
