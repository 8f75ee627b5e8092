"""What the PDF and the Word document share: front matter, house colour, images and the text that they can hold."""
