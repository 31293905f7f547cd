<!-- The form of one piece of the review, stored or a draft, drawn from its schema. -->
<script lang="ts">
  import { groupOf } from '../../solver/base/describe-schema.ts';
  import AddButton from '../forms/AddButton.svelte';
  import GroupField from '../forms/GroupField.svelte';
  import { getEditor, setEditor } from '../model/editor.svelte.ts';
  import { PieceEditor, pieceDescription, piecePath, type Piece } from './piece-editor.svelte.ts';

  interface Props extends Piece {
    /** The keys of fields that are drawn elsewhere. */
    except?: readonly string[];
  }

  const { except = [], ...piece }: Props = $props();
  const editor = setEditor(new PieceEditor(getEditor().project, () => piece));
  const path = $derived(piecePath(piece));
  const field = $derived(pieceDescription(piece.key));
  const value = $derived(editor.valueAt(path));
  const kind = $derived(groupOf(field, value));
</script>

<div>
  {#if value === undefined}
    <AddButton {field} {path} />
  {:else if kind}
    {#key kind}<GroupField field={kind} {path} {except} />{/key}
  {/if}
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }
</style>
